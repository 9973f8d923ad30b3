package dev.turnwise.operators;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.internal.InternalListState;
import org.apache.flink.util.MathUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each part of the current key's stream as a list: a base, and a {@link Patch} for every
 * change since. RocksDB and the changelog both write only what is added to a list, so a checkpoint
 * costs what changed. Patches hold effects, not inputs, so any release or option reads them alike.
 *
 * <pre>
 * base  i32 length | i32 cost of the patches folded into it | the value | room to grow
 * </pre>
 */
final class Journal {
  private static final String NAME = "journal";
  private static final int HEAD = 2 * Integer.BYTES;

  /** The base is written anew when its patches cost about so many times its size. */
  private static final int PATCHES_PER_BASE = 2;

  /** Applying a patch may copy the whole value, so each costs this share of it at least. */
  private static final int LEAST_SHARE = 32;

  private final KeyedStateBackend<Object> backend;
  private final InternalListState<Object, Integer, byte[]> lists;

  /** Whether the backend hands out the very list that it keeps. Known from the first write on. */
  private @Nullable Boolean onHeap;

  Journal(KeyedStateBackend<Object> backend) throws Exception {
    this.backend = backend;
    ListState<byte[]> state =
        backend.getOrCreateKeyedState(
            IntSerializer.INSTANCE,
            new ListStateDescriptor<>(NAME, BytePrimitiveArraySerializer.INSTANCE));
    @SuppressWarnings("unchecked") // Its namespaces are the integers just asked for.
    var namespaced = (InternalListState<Object, Integer, byte[]>) state;
    lists = namespaced;
  }

  /** The keys of the streams that have this part. */
  List<Object> keysWith(int part) {
    try (Stream<Object> keys = backend.getKeys(NAME, part)) {
      return keys.toList();
    }
  }

  /** Whether {@link #write} must be handed the last base, to spare it a read from disk. */
  boolean needsBases() {
    return !Boolean.TRUE.equals(onHeap);
  }

  /** The part as one base, with all its patches folded in. */
  byte @Nullable [] read(int part) throws Exception {
    lists.setCurrentNamespace(part);
    Iterable<byte[]> list = lists.get();
    if (list == null) {
      return null;
    }
    Iterator<byte[]> pieces = list.iterator();
    byte[] base = pieces.next();
    if (!pieces.hasNext()) {
      return base;
    }
    byte[] value = Arrays.copyOfRange(base, HEAD, valueOf(base).to());
    int cost = costIn(base);
    while (pieces.hasNext()) {
      byte[] patch = pieces.next();
      value = Patch.apply(patch, value);
      cost += costOf(patch, value.length);
    }
    return fill(null, new Slice(value, 0, value.length), cost);
  }

  static Slice valueOf(byte[] base) {
    return new Slice(base, HEAD, HEAD + ByteBuffer.wrap(base).getInt(0));
  }

  /**
   * Writes how the value differs from the last, and returns the new base.
   *
   * @param lastBase from the part's last read or write, if {@link #needsBases}; it is overwritten
   */
  byte[] write(int part, byte @Nullable [] lastBase, Slice value) throws Exception {
    // On the heap it must be read each time: that is when a running snapshot gets its copy.
    byte[] base = needsBases() ? (onHeap == null ? null : lastBase) : read(part);
    if (base == null) {
      return replace(part, null, value);
    }
    byte[] patch = Patch.between(valueOf(base), value);
    int cost = costIn(base) + costOf(patch, value.length());
    if (cost > patience() * value.length()) {
      return replace(part, base, value);
    }
    lists.setCurrentNamespace(part);
    lists.add(patch);
    base = fill(base, value, cost);
    if (!needsBases()) {
      // The changelog has the patch. Left on the heap, it would live just long enough to clog the
      // old generation. Folding it in changes what the list holds, but not what it means.
      List<byte[]> kept = (List<byte[]>) lists.get();
      kept.clear();
      kept.add(base);
    }
    return base;
  }

  /** Writes the value whole, which leaves no trace of earlier ones. */
  byte[] replace(int part, byte @Nullable [] reusable, Slice value) throws Exception {
    byte[] base = fill(reusable, value, 0);
    lists.setCurrentNamespace(part);
    lists.update(List.of(base));
    if (onHeap == null) {
      onHeap = isSame(lists.get(), lists.get());
    }
    return base;
  }

  void remove(int part) {
    lists.setCurrentNamespace(part);
    lists.clear();
  }

  /** It differs by key, or streams that began together would all write their bases at once. */
  private double patience() {
    int draw = MathUtils.bitMix(backend.getCurrentKey().hashCode());
    return PATCHES_PER_BASE * (1 + draw / 0x1p32);
  }

  private static boolean isSame(Object one, Object other) {
    return one == other;
  }

  private static int costIn(byte[] base) {
    return ByteBuffer.wrap(base).getInt(Integer.BYTES);
  }

  private static int costOf(byte[] patch, int valueLength) {
    return Math.max(patch.length, valueLength / LEAST_SHARE);
  }

  /**
   * In place where the value about fits, since a new array for each change would be garbage too.
   */
  private static byte[] fill(byte @Nullable [] old, Slice value, int cost) {
    int needed = HEAD + value.length();
    boolean fits = old != null && needed <= old.length && old.length <= needed + needed / 4;
    byte[] base = old != null && fits ? old : new byte[needed + needed / 16];
    ByteBuffer.wrap(base)
        .putInt(value.length())
        .putInt(cost)
        .put(value.array(), value.from(), value.length());
    Arrays.fill(base, needed, base.length, (byte) 0);
    return base;
  }
}
