package dev.turnwise.model.internal;

import java.util.Arrays;

/**
 * The multiples of 2⁻¹⁵ from −1 to just under 1, which take two bytes each. Means of unit vectors
 * lose nothing that matters on it. They are rounded when they change, never when they are stored,
 * so a restore changes no bit.
 */
public final class Grid {
  private static final float STEP = 0x1p-15f;

  /** Floats this large are a step apart, and their low 16 bits count the steps from it. */
  private static final float SHIFT = 384;

  private Grid() {}

  public static void round(float[] values, int from, int length) {
    for (int i = from; i < from + length; i++) {
      values[i] = values[i] + SHIFT - SHIFT;
    }
  }

  /** Fills {@code steps} from values[from…], and returns whether nothing was lost by it. */
  public static boolean pack(float[] values, int from, short[] steps) {
    float[] rounded = Workspace.ofThread().difference(steps.length);
    System.arraycopy(values, from, rounded, 0, steps.length);
    round(rounded, 0, steps.length);
    int beyond = 0;
    for (int i = 0; i < steps.length; i++) {
      int step = Float.floatToRawIntBits(rounded[i] + SHIFT) - Float.floatToRawIntBits(SHIFT);
      steps[i] = (short) step;
      beyond |= step - Short.MIN_VALUE;
    }
    return beyond >>> Short.SIZE == 0
        && Arrays.equals(rounded, 0, steps.length, values, from, from + steps.length);
  }

  public static void unpack(short[] steps, float[] values, int from) {
    for (int i = 0; i < steps.length; i++) {
      values[from + i] = steps[i] * STEP;
    }
  }
}
