package dev.turnwise.model.vector;

import dev.turnwise.model.annotation.Internal;

/**
 * The multiples of 2⁻¹⁵ from −1 to just under 1, which take two bytes each. Means of unit vectors
 * lose nothing that matters on it. They are rounded when they change, never when they are stored,
 * so a restore changes no bit.
 */
@Internal
public final class Grid {
  /** Floats this large are one step apart, so their bits count steps. */
  static final float SHIFT = 384;

  /** The bits of −1, shifted. */
  static final int LOWEST = Float.floatToRawIntBits(SHIFT - 1);

  private Grid() {}

  public static void round(float[] values, int from, int length) {
    for (int i = from; i < from + length; i++) {
      values[i] = values[i] + SHIFT - SHIFT;
    }
  }

  /**
   * Packs the vector at values[from…], and returns whether nothing was lost by it. Each pair has
   * the steps from −1 to a value of the first half in its low bits, and to one of the second in its
   * high.
   */
  public static boolean pack(float[] values, int from, int[] pairs) {
    return Vectors.KERNELS.pack(values, from, pairs);
  }

  public static void unpack(int[] pairs, float[] values, int from) {
    for (int i = 0; i < pairs.length; i++) {
      values[from + i] = Float.intBitsToFloat(LOWEST + (pairs[i] & 0xffff)) - SHIFT;
      values[from + pairs.length + i] =
          Float.intBitsToFloat(LOWEST + (pairs[i] >>> Short.SIZE)) - SHIFT;
    }
  }
}
