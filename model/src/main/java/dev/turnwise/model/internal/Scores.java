package dev.turnwise.model.internal;

/** Picks winners. */
public final class Scores {
  private Scores() {}

  /** The index of the first of the highest scores; -1 if none is above minus infinity. */
  public static int best(double[] scores, int count) {
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      if (scores[k] > highest) {
        best = k;
        highest = scores[k];
      }
    }
    return best;
  }
}
