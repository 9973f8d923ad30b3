package dev.turnwise.model.stream;

import static dev.turnwise.model.stream.Centroids.TAU_SEGMENT;
import static dev.turnwise.model.stream.Centroids.TAU_SET;
import static dev.turnwise.model.stream.Centroids.reliability;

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

  private final Settings settings;
  private final Roster roster;
  private final Centroids centroids;
  private final Workspace workspace = Workspace.ofThread();
  private final Sketches sketches;
  private final Names names;

  Review(Settings settings, StreamState state, Sketches sketches, Names names) {
    this.settings = settings;
    this.roster = state.roster;
    this.centroids = state.centroids;
    this.sketches = sketches;
    this.names = names;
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
      if (names.isDue(roster.get(k))) {
        names.lookUp(roster.get(k), centroids.mean(k));
      }
    }
  }

  private void split(int speaker) {
    Sketch sketch = sketch(speaker);
    if (roster.get(speaker).seconds < 2 * MIN_SPLIT
        || sketch.size() < 2
        || roster.isFull(settings)) {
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
      int opened = centroids.open(part);
      sketches.put(roster.get(opened).key, part);
      names.split(
          roster.get(speaker), centroids.mean(speaker), roster.get(opened), centroids.mean(opened));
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
    if (emptied && !Names.mayMerge(roster.get(speaker), roster.get(heir))) {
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
    double[] bestFit = ownFits(sketch, roster.get(speaker).seconds);
    int[] best = new int[sketch.size()];
    Arrays.fill(best, speaker);
    double[] fit = workspace.scores(sketch.size());
    for (int other = 0; other < centroids.size(); other++) {
      if (other != speaker) {
        centroids.similaritiesOf(other, sketch.sums(), workspace, fit);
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
      if (sketches.hasChanged(roster.get(a).key)) {
        centroids.likenesses(a, workspace, likeness);
        for (int b = 0; b < centroids.size(); b++) {
          if (b != a && likeness[b] > highest && Names.mayMerge(roster.get(a), roster.get(b))) {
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
    int gone = roster.get(first).seconds <= roster.get(second).seconds ? first : second;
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
    names.merged(roster.get(gone), roster.get(heir));
    sketches.remove(roster.get(gone).key);
    centroids.remove(gone);
  }

  private Sketch sketch(int speaker) {
    return sketches.toChange(roster.get(speaker).key);
  }
}
