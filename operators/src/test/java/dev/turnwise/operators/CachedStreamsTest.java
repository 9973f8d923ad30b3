package dev.turnwise.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamState;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.streaming.api.operators.KeyContext;
import org.junit.jupiter.api.Test;

/** What the cache spares its backend. {@link DiarizeOperatorTest} shows that it changes nothing. */
class CachedStreamsTest {
  private static final StreamState STATE = Diarizer.builder().build().open("any").state();

  /** Room for a hundred streams, or a few less. */
  private static final long BUDGET = 100 * STATE.heapBytes();

  private static final class Backend implements Streams, KeyContext {
    final Map<Object, LiveStream> values = new HashMap<>();
    Object key;
    int reads;
    int writes;

    @Override
    public LiveStream live() {
      reads++;
      return values.get(key);
    }

    @Override
    public void update(LiveStream stream) {
      writes++;
      values.put(key, stream);
    }

    @Override
    public void clear() {
      values.remove(key);
    }

    @Override
    public Block get(int block) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void put(int block, Block value) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void remove(int block) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void setCurrentKey(Object current) {
      key = current;
    }

    @Override
    public Object getCurrentKey() {
      return key;
    }
  }

  private final Backend backend = new Backend();
  private final CachedStreams cache = new CachedStreams(backend, backend, BUDGET);

  /** Each stream counts its events in {@code lastHeard}. Returns the reads of the last round. */
  private int tick(String prefix, int streams, int rounds) throws IOException {
    for (int round = 0; round < rounds; round++) {
      backend.reads = 0;
      for (int i = 0; i < streams; i++) {
        backend.key = prefix + i;
        LiveStream before = cache.live();
        cache.update(new LiveStream(before == null ? 1 : before.lastHeard() + 1, false, STATE));
        assertThat(backend.key).isEqualTo(prefix + i);
        assertThat(cache.bytes()).isLessThanOrEqualTo(BUDGET);
      }
    }
    return backend.reads;
  }

  @Test
  void streamsThatFitAreWrittenOnceForEachFlush() throws IOException {
    assertThat(tick("a", 50, 10)).isZero();
    assertThat(backend.writes).isZero();
    cache.flush();
    cache.flush();
    assertThat(backend.writes).isEqualTo(50);
    assertThat(backend.values.values()).extracting(LiveStream::lastHeard).containsOnly(10L);
  }

  @Test
  void ofTwiceTooManyStreamsNearlyHalfStay() throws IOException {
    assertThat(tick("a", 200, 50)).isBetween(100, 120);
    cache.flush();
    assertThat(backend.values.values())
        .hasSize(200)
        .extracting(LiveStream::lastHeard)
        .containsOnly(50L);
  }

  @Test
  void silentStreamsGiveWayToLiveOnes() throws IOException {
    tick("old", 200, 1);
    assertThat(tick("new", 50, 200)).isZero();
  }

  @Test
  void aClearedStreamIsNotWrittenAfterAll() throws IOException {
    tick("a", 1, 3);
    cache.clear();
    cache.flush();
    assertThat(cache.live()).isNull();
    assertThat(cache.bytes()).isZero();
    assertThat(backend.values).isEmpty();
  }
}
