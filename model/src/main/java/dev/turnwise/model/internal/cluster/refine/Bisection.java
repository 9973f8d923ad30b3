package dev.turnwise.model.internal.cluster.refine;

/**
 * The best way to see two voices in a sketch: its chunks' directions are cut across their main
 * axis, and then sorted by 2-means. Every vector here is a combination of chunks, so all is worked
 * out from their {@link Gram} matrix.
 */
final class Bisection {
  private static final int POWER_ITERATIONS = 5;
  private static final int MEANS_ITERATIONS = 3;

  private final Sketch sketch;
  private final Gram gram;
  private final int size;
  private final float[] weights = new float[Sketch.MAX_CHUNKS];
  private final float[] first = new float[Sketch.MAX_CHUNKS];
  private final float[] second = new float[Sketch.MAX_CHUNKS];
  private long side;
  private double sideNorm;
  private double restNorm;

  Bisection(Sketch sketch) {
    this.sketch = sketch;
    gram = sketch.gram();
    size = sketch.size();
    side = acrossMainAxis();
    measureSides();
    for (int i = 0; i < MEANS_ITERATIONS && side != 0 && side != sketch.all(); i++) {
      long nearer = nearerToSide();
      if (nearer == side) {
        break;
      }
      side = nearer;
      measureSides();
    }
  }

  /** The chunks on one side. */
  long side() {
    return side;
  }

  /** The cosine between the sums of the two sides. */
  double cosine() {
    return sumOver(side, second) / (sideNorm * restNorm);
  }

  private long acrossMainAxis() {
    // With unit directions p and their weighted mean m: toMean[i] = pᵢ · m.
    float[] toMean = second;
    double total = sketch.seconds();
    for (int i = 0; i < size; i++) {
      first[i] = (float) (1 / total);
    }
    project(first, toMean);
    double meanSquared = 0;
    for (int i = 0; i < size; i++) {
      meanSquared += sketch.seconds(i) * toMean[i];
    }
    meanSquared /= total;

    // along[i] = (pᵢ − m) · axis, where the axis starts at the chunk that stands out most.
    float[] along = first;
    int far = farthest(toMean, meanSquared);
    for (int i = 0; i < size; i++) {
      double cosine = gram.product(far, i) * gram.inverseNorm(far) * gram.inverseNorm(i);
      along[i] = (float) ((cosine - toMean[far] - toMean[i] + meanSquared) / total);
    }
    for (int step = 0; step < POWER_ITERATIONS; step++) {
      powerStep(along, toMean, total);
    }
    long positive = 0;
    for (int i = 0; i < size; i++) {
      positive |= along[i] > 0 ? 1L << i : 0;
    }
    return positive;
  }

  private int farthest(float[] toMean, double meanSquared) {
    int farthest = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double spread = sketch.seconds(i) * (1 - 2 * toMean[i] + meanSquared);
      if (spread > largest) {
        farthest = i;
        largest = spread;
      }
    }
    return farthest;
  }

  /** The axis becomes Σ secondsᵢ · alongᵢ · pᵢ, in which m cancels; its scale is of no account. */
  private void powerStep(float[] along, float[] toMean, double total) {
    double meanAlong = 0;
    for (int i = 0; i < size; i++) {
      meanAlong += sketch.seconds(i) * along[i] * toMean[i];
    }
    project(along, along);
    double scale = 1 / total;
    for (int i = 0; i < size; i++) {
      along[i] = (float) ((along[i] - meanAlong) * scale);
    }
  }

  /** out[i] = pᵢ · Σ secondsⱼ · factors[j] · pⱼ. */
  private void project(float[] factors, float[] out) {
    for (int i = 0; i < size; i++) {
      weights[i] = (float) (sketch.seconds(i) * factors[i] * gram.inverseNorm(i));
    }
    gram.times(weights, out);
    for (int i = 0; i < size; i++) {
      out[i] *= gram.inverseNorm(i);
    }
  }

  /** Leaves each chunk's product with the side's sum in first, and with the rest's in second. */
  private void measureSides() {
    sideNorm = productsWith(side, first);
    restNorm = productsWith(~side, second);
  }

  /** Returns the norm of the sum. */
  private double productsWith(long mask, float[] out) {
    for (int i = 0; i < size; i++) {
      weights[i] = (int) (mask >>> i & 1);
    }
    gram.times(weights, out);
    return Math.max(Math.sqrt(Math.max(0, sumOver(mask, out))), Centroids.TINY);
  }

  private long nearerToSide() {
    long nearer = 0;
    for (int i = 0; i < size; i++) {
      nearer |= first[i] * restNorm > second[i] * sideNorm ? 1L << i : 0;
    }
    return nearer;
  }

  private double sumOver(long mask, float[] values) {
    double sum = 0;
    for (long left = mask & sketch.all(); left != 0; left &= left - 1) {
      sum += values[Long.numberOfTrailingZeros(left)];
    }
    return sum;
  }
}
