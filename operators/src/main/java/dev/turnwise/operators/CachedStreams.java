package dev.turnwise.operators;

import static dev.turnwise.operators.StoredParts.LIVE;

import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.StreamStore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.operators.KeyContext;
import org.jspecify.annotations.Nullable;

/**
 * A task's streams: those in use as objects, in front of the {@link StoredParts}. Each method is
 * about Flink's current key, and each event begins with {@link #live}. It must be flushed before
 * every snapshot, which then means what it would have meant without a cache.
 *
 * <p>Streams tick in rounds, so plain LRU would evict each value just before its next use as soon
 * as they did not all fit. Hence, unless something has gone stale, a full cache lets most newcomers
 * pass by (bimodal insertion, Qureshi et al., ISCA 2007), and keeps the share that fits.
 */
final class CachedStreams implements StreamStore {
  /** A full cache takes one in so many newcomers. */
  private static final int ADMIT_EVERY = 32;

  /** A value is stale once so many checkpoints have begun since its last use. */
  private static final int STALE_AFTER = 3;

  /** The key, the entry, the map's node and the stream's name. */
  private static final int ENTRY_BYTES = 200;

  private record Key(Object stream, int part) {}

  private static final class Entry {
    private final Key key;
    private Object value;
    private byte @Nullable [] base;
    private long bytes;
    private boolean newcomer = true;
    private boolean unwritten;
    private boolean mustBeReplaced;

    // In checkpoints.
    private long usedAt;
    private long changedAt = -1;

    Entry(Key key, Object value) {
      this.key = key;
      this.value = value;
    }
  }

  private final StoredParts stored;
  private final KeyContext keys;
  private final long budget;

  /** Least recently used first. */
  private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  /** What the latest event has read or changed. */
  private final List<Entry> inUse = new ArrayList<>();

  private long bytes;
  private long passersBy;
  private long checkpoints;

  // Since the last checkpoint: changes, and how many values they were to.
  private long changes;
  private long valuesChanged;

  /**
   * Where a value changes about once for each checkpoint, waiting saves no write. It is then
   * written at once, while it is in the processor's cache, and the checkpoint has nothing to wait
   * for.
   */
  private boolean eager;

  CachedStreams(Journal journal, KeyContext keys, long budget) {
    this.stored = new StoredParts(journal);
    this.keys = keys;
    this.budget = budget;
  }

  long bytes() {
    return bytes;
  }

  /** Of all streams that have been flushed. */
  List<Object> keys() {
    return stored.keys();
  }

  @Nullable LiveStream live() {
    finishEvent();
    return (LiveStream) value(LIVE);
  }

  @Override
  public @Nullable Block get(int key) {
    return (Block) value(key);
  }

  void update(LiveStream stream) {
    change(LIVE, stream);
  }

  @Override
  public void put(int key, Block block) {
    change(key, block);
  }

  /** Removes the {@link LiveStream}. Its blocks are removed one by one. */
  void clear() {
    remove(LIVE);
  }

  @Override
  public void remove(int key) {
    Entry entry = entries.remove(new Key(keys.getCurrentKey(), key));
    if (entry != null) {
      bytes -= entry.bytes;
      inUse.remove(entry);
    }
    stored.remove(key);
  }

  /** Keeps the journal from holding on to what this event has taken out of its values. */
  void eraseHistory() {
    inUse.forEach(entry -> entry.mustBeReplaced = true);
  }

  /** Brings Flink's state up to date, for all streams. */
  void flush() {
    finishEvent();
    entries.values().forEach(this::write);
    eager = changes < 1.5 * valuesChanged;
    changes = 0;
    valuesChanged = 0;
    checkpoints++;
  }

  private @Nullable Object value(int part) {
    Key key = new Key(keys.getCurrentKey(), part);
    Entry entry = entries.get(key);
    if (entry == null && (entry = read(key)) == null) {
      return null;
    }
    use(entry);
    return entry.value;
  }

  private void change(int part, Object value) {
    Entry entry =
        entries.computeIfAbsent(new Key(keys.getCurrentKey(), part), key -> new Entry(key, value));
    entry.value = value;
    entry.unwritten = true;
    changes++;
    valuesChanged += entry.changedAt == checkpoints ? 0 : 1;
    entry.changedAt = checkpoints;
    use(entry);
  }

  private void use(Entry entry) {
    entry.usedAt = checkpoints;
    if (!inUse.contains(entry)) {
      inUse.add(entry);
    }
  }

  private void finishEvent() {
    // Not for ever, or a backlog would be written event by event until the next checkpoint.
    eager &= changes <= 2 * valuesChanged;
    for (Entry entry : inUse) {
      if (eager && entry.unwritten) {
        write(entry);
      } else {
        weigh(entry);
      }
    }
    for (Entry entry : inUse) {
      if (entry.newcomer && bytes > budget && !admitsNewcomer()) {
        evict(entry);
      }
      entry.newcomer = false;
    }
    inUse.clear();
    while (bytes > budget) {
      evict(oldest());
    }
  }

  private boolean admitsNewcomer() {
    return checkpoints - oldest().usedAt >= STALE_AFTER || ++passersBy % ADMIT_EVERY == 0;
  }

  private Entry oldest() {
    return entries.values().iterator().next();
  }

  private void weigh(Entry entry) {
    bytes -= entry.bytes;
    entry.bytes =
        ENTRY_BYTES
            + (entry.base == null ? 0 : entry.base.length)
            + (entry.value instanceof LiveStream stream
                ? stream.state().heapBytes()
                : ((Block) entry.value).heapBytes());
    bytes += entry.bytes;
  }

  private void evict(Entry entry) {
    write(entry);
    entries.remove(entry.key);
    bytes -= entry.bytes;
  }

  private @Nullable Entry read(Key key) {
    StoredParts.Stored part = stored.read(key.part);
    if (part == null) {
      return null;
    }
    Entry entry = new Entry(key, part.value());
    entry.base = part.base();
    entries.put(key, entry);
    return entry;
  }

  private void write(Entry entry) {
    if (!entry.unwritten) {
      return;
    }
    Object current = keys.getCurrentKey();
    keys.setCurrentKey(entry.key.stream);
    entry.base = stored.write(entry.key.part, entry.value, entry.base, entry.mustBeReplaced);
    keys.setCurrentKey(current);
    entry.unwritten = false;
    entry.mustBeReplaced = false;
    weigh(entry);
  }
}
