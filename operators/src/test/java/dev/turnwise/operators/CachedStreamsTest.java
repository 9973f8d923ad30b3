package dev.turnwise.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamState;
import java.util.IdentityHashMap;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.StreamMap;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the cache keeps. {@link DiarizeOperatorTest} shows that it changes nothing. */
class CachedStreamsTest {
  private static final StreamState STATE = Diarizer.builder().build().open("any").state();

  /** Room for a hundred streams, or a few less. */
  private static final long BUDGET = 100 * STATE.heapBytes();

  private final StreamMap<String, String> keys = new StreamMap<>(name -> name);
  private final Map<LiveStream, String> written = new IdentityHashMap<>();
  private KeyedOneInputStreamOperatorTestHarness<String, String, String> harness;
  private CachedStreams cache;

  @BeforeEach
  void open() throws Exception {
    harness = new KeyedOneInputStreamOperatorTestHarness<>(keys, name -> name, Types.STRING);
    harness.open();
    cache = new CachedStreams(new Journal(keys.getKeyedStateBackend()), keys, BUDGET);
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  /** Each stream counts its events in {@code lastHeard}. Returns the misses of the last round. */
  private int tick(String prefix, int streams, int rounds, boolean checkpoints) {
    int misses = 0;
    for (int round = 0; round < rounds; round++) {
      misses = 0;
      for (int i = 0; i < streams; i++) {
        keys.setCurrentKey(prefix + i);
        LiveStream before = cache.live();
        assertThat(keys.getCurrentKey()).isEqualTo(prefix + i);
        assertThat(cache.bytes()).isLessThanOrEqualTo(BUDGET);
        assertThat(before == null ? 0 : before.lastHeard()).isEqualTo(round);
        misses += written.containsKey(before) ? 0 : 1;
        LiveStream after = new LiveStream(round + 1, false, STATE);
        written.put(after, prefix + i);
        cache.update(after);
      }
      if (checkpoints) {
        cache.flush();
      }
    }
    return misses;
  }

  @Test
  void aBacklogThatFitsIsWrittenOnlyAtAFlush() {
    assertThat(tick("a", 50, 10, false)).isZero();
    assertThat(cache.keys()).isEmpty();
    cache.flush();
    assertThat(cache.keys()).hasSize(50);
  }

  @Test
  void liveStreamsLeaveTheFlushNothingToWrite() {
    tick("a", 10, 2, true);
    tick("b", 10, 1, false);
    cache.live();
    assertThat(cache.keys()).hasSize(20);
  }

  @Test
  void ofTwiceTooManyStreamsNearlyHalfStay() {
    assertThat(tick("a", 200, 50, true)).isBetween(100, 120);
  }

  @Test
  void silentStreamsGiveWayWithinAFewCheckpoints() {
    tick("old", 200, 1, true);
    assertThat(tick("new", 50, 4, true)).isZero();
  }

  @Test
  void silentStreamsGiveWayInTheEndWithoutCheckpoints() {
    tick("old", 200, 1, false);
    assertThat(tick("new", 50, 200, false)).isZero();
  }

  @Test
  void aClearedStreamIsNotWrittenAfterAll() {
    tick("a", 1, 3, false);
    cache.clear();
    cache.flush();
    assertThat(cache.live()).isNull();
    assertThat(cache.bytes()).isZero();
    assertThat(cache.keys()).isEmpty();
  }
}
