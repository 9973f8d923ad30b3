package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.function.BooleanSupplier;

/**
 * A second look at the speakers heard lately. It splits one whose chunks form two voices, moves
 * chunks that fit someone else better, and merges speakers who are one voice.
 */
final class Review {
  /** How many of its nearest speakers a speaker's chunks may move to. */
  private static final int RIVALS = 3;

  private final RefineState state;
  private final Centroids centroids;
  private final Sketches sketches;
  private final Clusterer.Listener listener;
  private final Workspace workspace = Workspace.ofThread();

  Review(RefineState state, Sketches sketches, Clusterer.Listener listener) {
    this.state = state;
    this.centroids = state.centroids;
    this.sketches = sketches;
    this.listener = listener;
  }

  /**
   * @param splitMargin what a split needs, where a merge needs less than 0
   * @param isFull whether there is no room for another speaker
   */
  void run(double splitMargin, BooleanSupplier isFull) {
    for (int k = 0, heard = centroids.size(); k < heard; k++) {
      if (centroids.entry(k).touched && !isFull.getAsBoolean()) {
        split(k, splitMargin);
      }
    }
    int next = 0;
    while (next < centroids.size()) {
      boolean emptied = centroids.entry(next).touched && reassign(next);
      next += emptied ? 0 : 1;
    }
    boolean merged;
    do {
      merged = mergeNearestPair();
    } while (merged);
    centroids.entries.forEach(entry -> entry.touched = false);
  }

  /** Takes out of the other sketches every chunk that fits this speaker better. */
  void discardStrays(int owner) {
    for (int k = 0; k < centroids.size(); k++) {
      Sketch sketch = sketches.of(k);
      long strays = k == owner || sketch.size() < 2 ? 0 : moves(k, sketch, new int[] {owner})[0];
      if (strays != 0 && strays != sketch.all()) {
        sketch.removeAll(strays);
        sketches.changed(k);
      }
    }
  }

  private void split(int k, double splitMargin) {
    Sketch sketch = sketches.of(k);
    if (centroids.speaker(k).seconds < 2 * Bisection.MIN_HALF || sketch.size() < 2) {
      return;
    }
    Bisection halves = new Bisection(sketch, state.clock, state.scale);
    if (halves.margin() > splitMargin) {
      Sketch part = sketch.cut(halves.smaller());
      sketches.changed(k);
      sketches.open(part);
      listener.split(centroids.speaker(k));
    }
  }

  /** Moves each chunk to the rival that it fits best, if any. Returns whether none was left. */
  private boolean reassign(int k) {
    Sketch sketch = sketches.of(k);
    if (sketch.size() < 2 || centroids.size() < 2) {
      return false;
    }
    int[] rivals = rivals(k);
    long[] moves = moves(k, sketch, rivals);
    long leaving = 0;
    double[] seconds = new double[rivals.length];
    for (int r = 0; r < rivals.length; r++) {
      leaving |= moves[r];
      seconds[r] = sketch.secondsOf(moves[r]);
    }
    int heir = rivals[Scores.best(seconds, rivals.length)];
    boolean emptied = leaving == sketch.all();
    if (leaving == 0 || (emptied && !mayMerge(k, heir))) {
      return false;
    }
    for (int r = 0; r < rivals.length; r++) {
      if (moves[r] != 0) {
        give(sketch, moves[r], rivals[r]);
      }
    }
    sketch.removeAll(leaving);
    if (emptied) {
      retire(k, heir);
    } else {
      sketches.changed(k);
    }
    return emptied;
  }

  /** The other speakers whose means are nearest, the nearest first. */
  private int[] rivals(int k) {
    float[] products = centroids.productsWith(k);
    double[] nearness = workspace.scores(centroids.size());
    for (int other = 0; other < centroids.size(); other++) {
      nearness[other] =
          state.scale.dot(products[other]) / state.scale.length(centroids.speech(other).square());
    }
    nearness[k] = Double.NEGATIVE_INFINITY;
    int[] rivals = new int[Math.min(RIVALS, centroids.size() - 1)];
    for (int r = 0; r < rivals.length; r++) {
      rivals[r] = Scores.best(nearness, centroids.size());
      nearness[rivals[r]] = Double.NEGATIVE_INFINITY;
    }
    return rivals;
  }

  /** For each rival, the chunks that fit it best. */
  private long[] moves(int k, Sketch sketch, int[] rivals) {
    double[] best = ownFits(k, sketch);
    long[] moves = new long[rivals.length];
    float[] products = workspace.products(sketch.size());
    for (int r = 0; r < rivals.length; r++) {
      sketch.means.dots(centroids.means, rivals[r], products);
      for (int i = 0; i < sketch.size(); i++) {
        double fit = centroids.similarity(rivals[r], products[i]);
        if (fit > best[i]) {
          best[i] = fit;
          moves[r] |= 1L << i;
        }
      }
      for (int outdone = 0; outdone < r; outdone++) {
        moves[outdone] &= ~moves[r];
      }
    }
    return moves;
  }

  /** Each chunk's similarity to the rest of its sketch. */
  private double[] ownFits(int k, Sketch sketch) {
    Gram gram = sketch.gram();
    // In doubles, so that little is lost where a heavy chunk is taken out of the whole again.
    double[] toSum = workspace.weights(sketch.size());
    double sumSquared = gram.withSum(sketch, toSum);
    for (int i = 0; i < sketch.size(); i++) {
      double own = sketch.seconds(i);
      double left = centroids.speaker(k).seconds - own;
      double toRest = toSum[i] - own * gram.product(i, i);
      double restSquare = (sumSquared - own * (toSum[i] + toRest)) / (left * left);
      toSum[i] = state.scale.dot(toRest / left) * Centroids.factor(restSquare, left, state.scale);
    }
    return toSum;
  }

  /** Speakers who were not heard were too far apart at an earlier review. */
  private boolean mergeNearestPair() {
    int first = -1;
    int second = -1;
    double lowest = 0;
    double[] margins = workspace.scores(centroids.size());
    for (int a = 0; a < centroids.size(); a++) {
      if (centroids.entry(a).touched) {
        centroids.margins(a, margins);
        for (int b = 0; b < centroids.size(); b++) {
          if (margins[b] < lowest && mayMerge(a, b)) {
            first = Math.min(a, b);
            second = Math.max(a, b);
            lowest = margins[b];
          }
        }
      }
    }
    if (first < 0) {
      return false;
    }
    int gone =
        centroids.speaker(first).seconds < centroids.speaker(second).seconds ? first : second;
    int kept = first + second - gone;
    give(sketches.of(gone), sketches.of(gone).all(), kept);
    centroids.entry(kept).touched = true;
    retire(gone, kept);
    return true;
  }

  private boolean mayMerge(int a, int b) {
    return centroids.speaker(a).mayMergeWith(centroids.speaker(b));
  }

  private void give(Sketch giver, long chunks, int taker) {
    sketches.of(taker).take(giver, chunks, state.clock);
    sketches.changed(taker);
  }

  private void retire(int k, int heir) {
    Speaker gone = centroids.speaker(k);
    Speaker kept = centroids.speaker(heir);
    sketches.remove(k);
    listener.merged(gone, kept);
  }
}
