package dev.turnwise.operators;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Says how to make some bytes from earlier ones. It knows no layout: what has only moved is found
 * again by its content, as rsync finds it.
 *
 * <pre>
 * i32 length of the result | steps, until the result is full
 * step  i32 count | that many new bytes | i32 place in the earlier bytes | i32 count to copy
 * </pre>
 *
 * <p>If the length stays, nothing moves.
 */
final class Patch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int STEP_BYTES = 3 * Integer.BYTES;

  /** A shorter copy would not pay for its step. */
  private static final int SHORTEST_COPY = 16;

  /** Of the earlier bytes, one word in so many can be found by its content. */
  private static final int STRIDE = 128;

  private static final int SEARCH_EVERY = 4 * STRIDE;

  /** The places of words, by their hashes. It is sparse, so that nearly every miss ends at once. */
  private static final class Index {
    private final byte[] bytes;
    private final int[] placesPlusOne;

    Index(Slice slice) {
      bytes = slice.array();
      placesPlusOne = new int[8 * Integer.highestOneBit(slice.length() / STRIDE + 1)];
      for (int at = slice.from(); at + Long.BYTES <= slice.to(); at += STRIDE) {
        placesPlusOne[slot(word(bytes, at))] = at + 1;
      }
    }

    /** −1 if it is not known. */
    int find(long word) {
      int place = placesPlusOne[slot(word)] - 1;
      return place >= 0 && word(bytes, place) == word ? place : -1;
    }

    private int slot(long word) {
      return (int) ((word * 0x9e3779b97f4a7c15L) >>> 40) & (placesPlusOne.length - 1);
    }
  }

  private Patch() {}

  @SuppressWarnings("ByteBufferBackingArray") // It was allocated here.
  static byte[] between(Slice earlier, Slice later) {
    byte[] old = earlier.array();
    byte[] now = later.array();
    // At one length little has moved, and searching would take longer than writing it again.
    Index index = earlier.length() == later.length() ? null : new Index(earlier);
    ByteBuffer patch = ByteBuffer.allocate(Math.min(later.length(), 2048) + 2 * STEP_BYTES);
    patch.putInt(later.length());
    int done = later.from();
    int shift = earlier.from() - later.from();
    for (int at = done; at + SHORTEST_COPY <= later.to(); ) {
      long word = word(now, at);
      int place = at + shift;
      // A search of one stride in every few finds whatever has moved and is that long.
      boolean searching = index != null && (at - done) % SEARCH_EVERY < STRIDE;
      if (place + Long.BYTES > earlier.to() || word(old, place) != word) {
        place = index != null && searching ? index.find(word) : -1;
      }
      int ahead = place < 0 ? 0 : Arrays.mismatch(now, at, later.to(), old, place, earlier.to());
      ahead = ahead < 0 ? later.to() - at : ahead;
      if (ahead < SHORTEST_COPY) {
        at += searching ? 1 : SHORTEST_COPY;
        continue;
      }
      shift = place - at;
      int start = at;
      while (start > done
          && start + shift > earlier.from()
          && now[start - 1] == old[start + shift - 1]) {
        start--;
      }
      at += ahead;
      patch = step(patch, new Slice(now, done, start), start + shift - earlier.from(), at - start);
      done = at;
    }
    if (done < later.to()) {
      patch = step(patch, new Slice(now, done, later.to()), 0, 0);
    }
    return Arrays.copyOf(patch.array(), patch.position());
  }

  /** May overwrite the earlier bytes. */
  static byte[] apply(byte[] patch, byte[] earlier) {
    ByteBuffer steps = ByteBuffer.wrap(patch);
    int length = steps.getInt();
    // At one length, every copy is to its own place.
    byte[] result = length == earlier.length ? earlier : new byte[length];
    for (int at = 0; at < length; ) {
      int fresh = steps.getInt();
      steps.get(result, at, fresh);
      int place = steps.getInt();
      int copied = steps.getInt();
      if (result != earlier) {
        System.arraycopy(earlier, place, result, at + fresh, copied);
      }
      at += fresh + copied;
    }
    return result;
  }

  private static ByteBuffer step(ByteBuffer patch, Slice fresh, int place, int copied) {
    int needed = fresh.length() + STEP_BYTES;
    ByteBuffer roomy =
        patch.remaining() >= needed
            ? patch
            : ByteBuffer.allocate(2 * patch.capacity() + needed).put(patch.flip());
    roomy.putInt(fresh.length()).put(fresh.array(), fresh.from(), fresh.length());
    return roomy.putInt(place).putInt(copied);
  }

  private static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }
}
