package dev.turnwise.operators;

import dev.turnwise.model.stream.Block;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.streaming.api.operators.KeyContext;
import org.jspecify.annotations.Nullable;

/**
 * A write-back cache in front of a backend that keeps bytes. Without it a segment costs RocksDB
 * tens of kilobytes each way; with it a value is written once for each checkpoint. It must be
 * flushed before every snapshot, which is then what it would have been without a cache.
 *
 * <p>Streams tick in rounds, so plain LRU would evict each value just before its next use as soon
 * as they did not all fit. Hence a full cache lets most newcomers pass by (bimodal insertion,
 * Qureshi et al., ISCA 2007): it keeps the share that fits, and still follows the streams that are
 * live.
 */
final class CachedStreams implements Streams {
  /** A full cache takes one in so many newcomers. */
  private static final int ADMIT_EVERY = 32;

  /** The key, the entry, the map's node and the stream's name. */
  private static final int ENTRY_BYTES = 200;

  /** Stands for the {@link LiveStream} among the blocks' keys, which are never negative. */
  private static final int LIVE = -1;

  private record Key(Object stream, int part) {}

  private static final class Entry {
    private final Object value;
    private final long bytes;
    private boolean written;

    Entry(Object value, long bytes) {
      this.value = value;
      this.bytes = bytes;
    }
  }

  private final Streams backend;
  private final KeyContext keys;
  private final long budget;

  /** Least recently used first. */
  private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  private long bytes;
  private long newcomers;

  CachedStreams(Streams backend, KeyContext keys, long budget) {
    this.backend = backend;
    this.keys = keys;
    this.budget = budget;
  }

  long bytes() {
    return bytes;
  }

  @Override
  public @Nullable LiveStream live() throws IOException {
    Entry entry = entries.get(key(LIVE));
    return entry == null ? backend.live() : (LiveStream) entry.value;
  }

  @Override
  public @Nullable Block get(int key) {
    Entry entry = entries.get(key(key));
    return entry == null ? backend.get(key) : (Block) entry.value;
  }

  @Override
  public void update(LiveStream stream) throws IOException {
    keep(key(LIVE), new Entry(stream, ENTRY_BYTES + stream.state().heapBytes()));
  }

  @Override
  public void put(int key, Block block) {
    try {
      keep(key(key), new Entry(block, ENTRY_BYTES + block.heapBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void clear() {
    release(entries.remove(key(LIVE)));
    backend.clear();
  }

  @Override
  public void remove(int key) {
    release(entries.remove(key(key)));
    backend.remove(key);
  }

  @Override
  public void flush() throws IOException {
    for (Map.Entry<Key, Entry> cached : entries.entrySet()) {
      write(cached.getKey(), cached.getValue());
    }
  }

  private Key key(int part) {
    return new Key(keys.getCurrentKey(), part);
  }

  private void keep(Key key, Entry entry) throws IOException {
    if (bytes + entry.bytes > budget
        && !entries.containsKey(key)
        && ++newcomers % ADMIT_EVERY != 0) {
      write(key, entry);
      return;
    }
    release(entries.put(key, entry));
    bytes += entry.bytes;
    for (Iterator<Map.Entry<Key, Entry>> old = entries.entrySet().iterator(); bytes > budget; ) {
      Map.Entry<Key, Entry> oldest = old.next();
      write(oldest.getKey(), oldest.getValue());
      release(oldest.getValue());
      old.remove();
    }
  }

  private void release(@Nullable Entry entry) {
    bytes -= entry == null ? 0 : entry.bytes;
  }

  private void write(Key key, Entry entry) throws IOException {
    if (entry.written) {
      return;
    }
    Object current = keys.getCurrentKey();
    keys.setCurrentKey(key.stream());
    if (entry.value instanceof LiveStream stream) {
      backend.update(stream);
    } else {
      backend.put(key.part(), (Block) entry.value);
    }
    keys.setCurrentKey(current);
    entry.written = true;
  }
}
