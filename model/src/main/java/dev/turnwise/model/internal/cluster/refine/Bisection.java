package dev.turnwise.model.internal.cluster.refine;

/**
 * The best way to see two voices in a sketch. Two cuts are tried, and each is sorted by 2-means:
 * across the chunks' main axis, and the latest speech against the rest, which finds a newcomer in
 * an old speaker. Every vector here is a combination of chunks, so all comes from their {@link
 * Gram}.
 */
public final class Bisection {
  /** Seconds that each half needs. */
  static final double MIN_HALF = 1.5;

  private static final int POWER_ITERATIONS = 5;
  private static final int MEANS_ITERATIONS = 3;

  /** Some chunks, and the product of every chunk with their mean. */
  private final class Half {
    private final float[] weights = new float[Sketch.MAX_CHUNKS];
    private final float[] products = new float[Sketch.MAX_CHUNKS];

    Speech measure(long mask) {
      Sketch.Chunk chunks = sketch.weigh(mask, weights);
      gram.times(weights, products);
      return new Speech(dot(this), chunks.seconds(), chunks.time());
    }

    double dot(Half other) {
      double product = 0;
      for (int i = 0; i < size; i++) {
        product += weights[i] * (double) other.products[i];
      }
      return product;
    }
  }

  private final Sketch sketch;
  private final Scale scale;
  private final Gram gram;
  private final int size;
  private final Half first = new Half();
  private final Half second = new Half();
  private double margin = Double.NEGATIVE_INFINITY;
  private long smaller;

  public Bisection(Sketch sketch, double clock, Scale scale) {
    this.sketch = sketch;
    this.scale = scale;
    gram = sketch.gram();
    size = sketch.size();
    consider(acrossMainAxis());
    consider(sketch.latest(clock));
  }

  /** The halves' {@link Speech#margin}; minus infinity if no cut leaves enough on both sides. */
  public double margin() {
    return margin;
  }

  /** The chunks of the half with fewer seconds. */
  public long smaller() {
    return smaller;
  }

  private void consider(long cut) {
    long side = cut;
    for (int step = 0; side != 0 && side != sketch.all(); step++) {
      long rest = sketch.all() & ~side;
      Speech a = first.measure(side);
      Speech b = second.measure(rest);
      long nearer = step < MEANS_ITERATIONS ? nearerToFirst(a, b) : side;
      if (nearer == side) {
        double found = a.margin(b, first.dot(second), scale);
        if (Math.min(a.seconds(), b.seconds()) >= MIN_HALF && found > margin) {
          margin = found;
          smaller = a.seconds() < b.seconds() ? side : rest;
        }
        return;
      }
      side = nearer;
    }
  }

  private long nearerToFirst(Speech a, Speech b) {
    double ratio = scale.length(b.square()) / scale.length(a.square());
    long nearer = 0;
    for (int i = 0; i < size; i++) {
      nearer |= scale.dot(first.products[i]) * ratio > scale.dot(second.products[i]) ? 1L << i : 0;
    }
    return nearer;
  }

  /** Power iteration on the chunks less their mean m, from the one that stands out most. */
  private long acrossMainAxis() {
    double square = first.measure(sketch.all()).square();
    float[] shares = first.weights;
    float[] toMean = first.products;
    int far = 0;
    double widest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double spread = shares[i] * (gram.product(i, i) - 2.0 * toMean[i] + square);
      if (spread > widest) {
        far = i;
        widest = spread;
      }
    }
    // along[i] = (chunk i − m) · axis. The axis's length is of no account.
    float[] along = second.products;
    float[] weights = second.weights;
    for (int i = 0; i < size; i++) {
      along[i] = (float) (gram.product(far, i) - (double) toMean[far] - toMean[i] + square);
    }
    for (int step = 0; step < POWER_ITERATIONS; step++) {
      float total = 0;
      float meanAlong = 0;
      for (int i = 0; i < size; i++) {
        weights[i] = shares[i] * along[i];
        total += weights[i];
        meanAlong += weights[i] * toMean[i];
      }
      gram.times(weights, along);
      // The total is 0 but for rounding, which a large common offset would let grow.
      for (int i = 0; i < size; i++) {
        along[i] -= meanAlong + total * (toMean[i] - (float) square);
      }
    }
    long positive = 0;
    for (int i = 0; i < size; i++) {
      positive |= along[i] > 0 ? 1L << i : 0;
    }
    return positive;
  }
}
