package dev.turnwise.model.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. A block of 16 is one, two or four registers; tests of {@code
 * LANES} are constants, which the JIT compiler removes. No vector crosses a method's boundary,
 * where it could be boxed.
 */
final class SimdKernels implements Kernels {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > BLOCK
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final int LANES = FLOATS.length();
  private static final VectorShuffle<Float> BY_8 = partners(8);
  private static final VectorShuffle<Float> BY_4 = partners(4);
  private static final VectorShuffle<Float> BY_2 = partners(2);
  private static final VectorShuffle<Float> BY_1 = partners(1);
  private static final VectorShuffle<Float> BY_HALF = partners(LANES / 2);
  private static final VectorShuffle<Float> BY_QUARTER = partners(LANES / 4);
  private static final VectorMask<Float> UPPER_HALF =
      VectorMask.fromLong(FLOATS, LANES == 16 ? 0xFF00 : 0xF0);
  private static final VectorMask<Float> ODD_QUARTERS =
      VectorMask.fromLong(FLOATS, LANES == 16 ? 0xF0F0 : 0xCC);

  private SimdKernels() {}

  /** These kernels, unless the processor has no vectors worth the name. */
  static Kernels best() {
    return LANES >= 4 ? new SimdKernels() : new ScalarKernels();
  }

  private static VectorShuffle<Float> partners(int distance) {
    return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ distance) % LANES);
  }

  @Override
  public float dot(float[] a, int aFrom, float[] b, int bFrom, int length) {
    int whole = length & -BLOCK;
    FloatVector s0 = FloatVector.zero(FLOATS);
    FloatVector s4 = s0;
    FloatVector s8 = s0;
    FloatVector s12 = s0;
    for (int i = 0; i < whole; i += BLOCK) {
      s0 = s0.add(load(a, aFrom + i).mul(load(b, bFrom + i)));
      if (LANES <= 8) {
        s8 = s8.add(load(a, aFrom + i + 8).mul(load(b, bFrom + i + 8)));
      }
      if (LANES == 4) {
        s4 = s4.add(load(a, aFrom + i + 4).mul(load(b, bFrom + i + 4)));
        s12 = s12.add(load(a, aFrom + i + 12).mul(load(b, bFrom + i + 12)));
      }
    }
    // Folded by hand, because reduceLanes promises no order.
    s0 = s0.add(LANES == 16 ? s0.rearrange(BY_8) : s8);
    s0 = s0.add(LANES >= 8 ? s0.rearrange(BY_4) : s4.add(s12));
    s0 = s0.add(s0.rearrange(BY_2));
    float sum = s0.add(s0.rearrange(BY_1)).lane(0);
    for (int i = whole; i < length; i++) {
      sum += a[aFrom + i] * b[bFrom + i];
    }
    return sum;
  }

  @Override
  public void dots(float[] rows, int count, float[] x, int from, int length, float[] out) {
    if (LANES >= 8 && count >= 4 && length % BLOCK == 0) {
      for (int r = 0; r < count; r += 4) {
        // The last four may overlap those before, which is quicker than three on their own.
        fourDots(rows, Math.min(r, count - 4), x, from, length, out);
      }
    } else {
      for (int r = 0; r < count; r++) {
        out[r] = dot(rows, r * length, x, from, length);
      }
    }
  }

  /** Four rows share each load of x, and are folded side by side in one register. */
  private static void fourDots(float[] rows, int r, float[] x, int from, int length, float[] out) {
    FloatVector a = FloatVector.zero(FLOATS);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    FloatVector a8 = a;
    FloatVector b8 = a;
    FloatVector c8 = a;
    FloatVector d8 = a;
    int first = r * length;
    int second = first + length;
    int third = second + length;
    int fourth = third + length;
    for (int i = 0; i < length; i += BLOCK) {
      FloatVector part = load(x, from + i);
      a = a.add(load(rows, first + i).mul(part));
      b = b.add(load(rows, second + i).mul(part));
      c = c.add(load(rows, third + i).mul(part));
      d = d.add(load(rows, fourth + i).mul(part));
      if (LANES == 8) {
        part = load(x, from + i + 8);
        a8 = a8.add(load(rows, first + i + 8).mul(part));
        b8 = b8.add(load(rows, second + i + 8).mul(part));
        c8 = c8.add(load(rows, third + i + 8).mul(part));
        d8 = d8.add(load(rows, fourth + i + 8).mul(part));
      }
    }
    if (LANES == 8) {
      a = a.add(a8);
      b = b.add(b8);
      c = c.add(c8);
      d = d.add(d8);
    }
    FloatVector ac = a.blend(c, UPPER_HALF).add(c.blend(a, UPPER_HALF).rearrange(BY_HALF));
    FloatVector bd = b.blend(d, UPPER_HALF).add(d.blend(b, UPPER_HALF).rearrange(BY_HALF));
    FloatVector all =
        ac.blend(bd, ODD_QUARTERS).add(bd.blend(ac, ODD_QUARTERS).rearrange(BY_QUARTER));
    if (LANES == 16) {
      all = all.add(all.rearrange(BY_2));
    }
    all = all.add(all.rearrange(BY_1));
    out[r] = all.lane(0);
    out[r + 1] = all.lane(LANES / 4);
    out[r + 2] = all.lane(LANES / 2);
    out[r + 3] = all.lane(3 * LANES / 4);
  }

  @Override
  public void combine(float[] rows, int count, float[] weights, float[] out, int from, int length) {
    int i = 0;
    for (; i + 2 * LANES <= length; i += 2 * LANES) {
      FloatVector left = FloatVector.zero(FLOATS);
      FloatVector right = left;
      for (int r = 0; r < count; r++) {
        left = left.add(load(rows, r * length + i).mul(weights[r]));
        right = right.add(load(rows, r * length + i + LANES).mul(weights[r]));
      }
      left.intoArray(out, from + i);
      right.intoArray(out, from + i + LANES);
    }
    for (; i < length; i++) {
      float sum = 0;
      for (int r = 0; r < count; r++) {
        sum += weights[r] * rows[r * length + i];
      }
      out[from + i] = sum;
    }
  }

  @Override
  public void scale(float factor, float[] x, int xFrom, float[] y, int yFrom, int length) {
    int i = 0;
    for (; i < FLOATS.loopBound(length); i += LANES) {
      load(x, xFrom + i).mul(factor).intoArray(y, yFrom + i);
    }
    for (; i < length; i++) {
      y[yFrom + i] = factor * x[xFrom + i];
    }
  }

  @Override
  public void add(float factor, float[] x, int xFrom, float[] y, int yFrom, int length) {
    int i = 0;
    for (; i < FLOATS.loopBound(length); i += LANES) {
      load(y, yFrom + i).add(load(x, xFrom + i).mul(factor)).intoArray(y, yFrom + i);
    }
    for (; i < length; i++) {
      y[yFrom + i] += factor * x[xFrom + i];
    }
  }

  @Override
  public void accumulate(
      float factor, float[] x, int xFrom, float[] sum, int sumFrom, float[] excess) {
    int whole = FLOATS.loopBound(excess.length);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector before = load(sum, sumFrom + i);
      FloatVector term = load(x, xFrom + i).mul(factor).sub(load(excess, i));
      FloatVector next = before.add(term);
      next.sub(before).sub(term).intoArray(excess, i);
      next.intoArray(sum, sumFrom + i);
    }
    ScalarKernels.accumulateFrom(whole, factor, x, xFrom, sum, sumFrom, excess);
  }

  @Override
  public int hash(float[] x) {
    int whole = FLOATS.loopBound(x.length);
    IntVector hash = IntVector.zero(INTS);
    IntVector odd = hash.addIndex(2).add(1);
    for (int i = 0; i < whole; i += LANES) {
      IntVector scrambled = load(x, i).reinterpretAsInts().mul(SCRAMBLE);
      IntVector shifted = scrambled.lanewise(VectorOperators.LSHR, 15);
      hash = hash.add(scrambled.lanewise(VectorOperators.XOR, shifted).mul(odd));
      odd = odd.add(2 * LANES);
    }
    return hash.reduceLanes(VectorOperators.ADD) + ScalarKernels.hashFrom(whole, x);
  }

  @Override
  public boolean pack(float[] x, int from, int[] pairs) {
    int whole = FLOATS.loopBound(pairs.length);
    IntVector lost = IntVector.zero(INTS);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector low = FloatVector.fromArray(FLOATS, x, from + i);
      FloatVector high = FloatVector.fromArray(FLOATS, x, from + pairs.length + i);
      FloatVector lowShifted = low.add(Grid.SHIFT);
      FloatVector highShifted = high.add(Grid.SHIFT);
      IntVector lowSteps = lowShifted.reinterpretAsInts().sub(Grid.LOWEST);
      IntVector highSteps = highShifted.reinterpretAsInts().sub(Grid.LOWEST);
      lowSteps.or(highSteps.lanewise(VectorOperators.LSHL, Short.SIZE)).intoArray(pairs, i);
      lost = lost.or(lowSteps.or(highSteps).lanewise(VectorOperators.LSHR, Short.SIZE));
      lost = lost.or(lowShifted.sub(Grid.SHIFT).reinterpretAsInts().sub(low.reinterpretAsInts()));
      lost = lost.or(highShifted.sub(Grid.SHIFT).reinterpretAsInts().sub(high.reinterpretAsInts()));
    }
    return lost.reduceLanes(VectorOperators.OR) == 0
        && ScalarKernels.packFrom(whole, x, from, pairs);
  }

  // Small enough to be inlined always.
  private static FloatVector load(float[] values, int from) {
    return FloatVector.fromArray(FLOATS, values, from);
  }

  @Override
  public String name() {
    return "Vector API, " + FLOATS.vectorBitSize() + " bits";
  }
}
