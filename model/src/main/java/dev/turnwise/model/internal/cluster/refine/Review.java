package dev.turnwise.model.internal.cluster.refine;

import static dev.turnwise.model.internal.cluster.refine.Centroids.TAU_SEGMENT;
import static dev.turnwise.model.internal.cluster.refine.Centroids.TAU_SET;
import static dev.turnwise.model.internal.cluster.refine.Centroids.reliability;

import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.speakers.Roster;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * A second look at the speakers heard lately. It splits one whose chunks form two voices, moves
 * chunks that fit someone else better, and merges speakers who are one voice.
 */
final class Review {
  /** The corrected cosine above which two sets of speech are one speaker. */
  private static final double SAME_SPEAKER = 0.82;

  /** Seconds that each half of a split needs. */
  private static final double MIN_SPLIT = 5;

  private final int maxSpeakers;
  private final Roster roster;
  private final Centroids centroids;
  private final Workspace workspace = Workspace.ofThread();
  private final ChangedSketches sketches;
  private final Clusterer.Listener listener;

  Review(
      Centroids centroids,
      ChangedSketches sketches,
      Roster roster,
      int maxSpeakers,
      Clusterer.Listener listener) {
    this.maxSpeakers = maxSpeakers;
    this.roster = roster;
    this.centroids = centroids;
    this.sketches = sketches;
    this.listener = listener;
  }

  void run() {
    for (int k = 0, heard = centroids.size(); k < heard; k++) {
      if (centroids.entry(k).touched) {
        centroids.set(k, sketch(k));
        split(k);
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
    for (int k = 0; k < centroids.size(); k++) {
      centroids.entry(k).touched = false;
      centroids.entry(k).belief = 0;
    }
  }

  private void split(int speaker) {
    Sketch sketch = sketch(speaker);
    if (centroids.speaker(speaker).seconds < 2 * MIN_SPLIT
        || sketch.size() < 2
        || roster.isFull(maxSpeakers)) {
      return;
    }
    Bisection halves = new Bisection(sketch);
    long rest = sketch.all() & ~halves.side();
    double a = sketch.secondsOf(halves.side());
    double b = sketch.secondsOf(rest);
    if (Math.min(a, b) >= MIN_SPLIT
        && halves.cosine() / reliability(a, TAU_SET) / reliability(b, TAU_SET) < SAME_SPEAKER) {
      long smaller = a < b ? halves.side() : rest;
      Sketch part = sketch.select(smaller);
      sketch.remove(smaller);
      centroids.set(speaker, sketch);
      int opened = centroids.open(roster.open(), part);
      sketches.put(centroids.speaker(opened).key, part);
      listener.split(centroids.speaker(speaker), centroids.speaker(opened));
    }
  }

  /** Moves each chunk to the speaker that it fits best. Returns whether none was left. */
  private boolean reassign(int speaker) {
    Sketch sketch = sketch(speaker);
    if (sketch.size() < 2 || centroids.size() < 2) {
      return false;
    }
    Map<Integer, Long> moves = misfits(speaker, sketch);
    if (moves.isEmpty()) {
      return false;
    }
    long leaving = 0;
    int heir = speaker;
    double heirSeconds = 0;
    for (Map.Entry<Integer, Long> move : moves.entrySet()) {
      leaving |= move.getValue();
      double seconds = sketch.secondsOf(move.getValue());
      if (seconds > heirSeconds) {
        heir = move.getKey();
        heirSeconds = seconds;
      }
    }
    boolean emptied = leaving == sketch.all();
    if (emptied && !centroids.speaker(speaker).mayMergeWith(centroids.speaker(heir))) {
      return false;
    }
    moves.forEach((taker, chunks) -> give(sketch.select(chunks), taker));
    if (emptied) {
      retire(speaker, heir);
    } else {
      sketch.remove(leaving);
      centroids.set(speaker, sketch);
    }
    return emptied;
  }

  /** For each other speaker, the chunks that fit it best. Their own is judged without them. */
  private Map<Integer, Long> misfits(int speaker, Sketch sketch) {
    double[] bestFit = ownFits(sketch, centroids.speaker(speaker).seconds);
    int[] best = new int[sketch.size()];
    Arrays.fill(best, speaker);
    double[] fit = workspace.scores(sketch.size());
    for (int other = 0; other < centroids.size(); other++) {
      if (other != speaker) {
        centroids.similaritiesOf(other, sketch.sums, workspace, fit);
        for (int i = 0; i < best.length; i++) {
          if (fit[i] > bestFit[i]) {
            best[i] = other;
            bestFit[i] = fit[i];
          }
        }
      }
    }
    Map<Integer, Long> moves = new TreeMap<>();
    for (int i = 0; i < best.length; i++) {
      if (best[i] != speaker) {
        moves.merge(best[i], 1L << i, (a, b) -> a | b);
      }
    }
    return moves;
  }

  /** Each chunk's similarity with the rest of its sketch, times its length. */
  private double[] ownFits(Sketch sketch, double seconds) {
    Gram gram = sketch.gram();
    // In doubles, so that little is lost where a heavy chunk is taken out of the whole again.
    double[] fits = workspace.weights(sketch.size());
    double wholeSquared = gram.rowSums(fits);
    for (int i = 0; i < sketch.size(); i++) {
      double toRest = fits[i] - gram.product(i, i);
      double restNorm = Math.sqrt(Math.max(0, wholeSquared - fits[i] - toRest));
      double trust = reliability(Math.max(0, seconds - sketch.seconds(i)), TAU_SEGMENT);
      fits[i] = toRest / Math.max(restNorm * trust, Centroids.TINY);
    }
    return fits;
  }

  /** Pairs of unchanged speakers were too far apart at the last review, and still are. */
  private boolean mergeNearestPair() {
    int first = -1;
    int second = -1;
    double highest = SAME_SPEAKER;
    double[] likeness = workspace.scores(centroids.size());
    for (int a = 0; a < centroids.size(); a++) {
      if (sketches.hasChanged(centroids.speaker(a).key)) {
        centroids.likenesses(a, workspace, likeness);
        for (int b = 0; b < centroids.size(); b++) {
          if (b != a
              && likeness[b] > highest
              && centroids.speaker(a).mayMergeWith(centroids.speaker(b))) {
            first = Math.min(a, b);
            second = Math.max(a, b);
            highest = likeness[b];
          }
        }
      }
    }
    if (first < 0) {
      return false;
    }
    int gone =
        centroids.speaker(first).seconds <= centroids.speaker(second).seconds ? first : second;
    int kept = first + second - gone;
    give(sketch(gone), kept);
    retire(gone, kept);
    return true;
  }

  private void give(Sketch chunks, int taker) {
    sketch(taker).take(chunks);
    centroids.set(taker, sketch(taker));
  }

  private void retire(int gone, int heir) {
    listener.merged(centroids.speaker(gone), centroids.speaker(heir));
    sketches.remove(centroids.speaker(gone).key);
    roster.speakers.remove(centroids.speaker(gone));
    centroids.remove(gone);
  }

  private Sketch sketch(int speaker) {
    return sketches.toChange(centroids.speaker(speaker).key);
  }
}
