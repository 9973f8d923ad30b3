package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Segments that have no turn yet, and who spoke in them by the speakers as they are now. */
public final class Smoother {
  /** Bounds the state where segments crowd into the look-ahead. */
  private static final int MAX_SEGMENTS = 256;

  /**
   * A pending segment.
   *
   * @param stay the probability that the speaker before it goes on in it
   * @param time its {@link Evidence#time}
   * @param weight the share of a clean segment that it is worth
   */
  public record Entry(double start, double end, double stay, double time, double weight) {}

  /** A row for each entry. */
  public final Rows directions = new Rows();

  public final List<Entry> entries = new ArrayList<>();
  public int settledKey;

  void add(float[] x, Entry entry) {
    directions.put(entries.size(), x);
    entries.add(entry);
  }

  boolean isDue(Evidence latest, double lag) {
    return entries.size() > MAX_SEGMENTS
        || (!entries.isEmpty() && latest.follows(entries.get(0).time, lag));
  }

  /** Who speaks in the newest segment, given the key of the speaker before it. */
  Speaker newest(Centroids centroids, int keyBefore) {
    return decide(entries.size() - 1, centroids, keyBefore);
  }

  void settleOldest(Centroids centroids, Clusterer.Listener listener) {
    Speaker speaker = decide(0, centroids, settledKey);
    settledKey = speaker.key;
    Entry oldest = entries.remove(0);
    directions.remove(0);
    listener.settled(oldest.start, oldest.end, speaker);
  }

  /** Decides a segment from today's speakers, the speaker before it and the segments after it. */
  private Speaker decide(int segment, Centroids centroids, int keyBefore) {
    Workspace workspace = Workspace.ofThread();
    int speakers = centroids.size();
    double priorTotal = centroids.priorTotal();
    double[] likelihood = workspace.scores(speakers);
    double[] ahead = workspace.weights(speakers);
    Arrays.fill(ahead, 0, speakers, 1);
    for (int i = entries.size() - 1; i > segment; i--) {
      likelihoods(i, centroids, likelihood);
      stepBack(entries.get(i).stay, likelihood, ahead, centroids, priorTotal);
    }

    likelihoods(segment, centroids, likelihood);
    double stay = entries.get(segment).stay;
    double switching = (1 - stay) / priorTotal;
    for (int k = 0; k < speakers; k++) {
      double staying = centroids.speaker(k).key == keyBefore ? stay : 0;
      ahead[k] *= (staying + switching * centroids.priorWeight(k)) * likelihood[k];
    }
    return centroids.speaker(Scores.best(ahead, speakers));
  }

  private void likelihoods(int segment, Centroids centroids, double[] out) {
    centroids.similarities(directions, segment, out);
    StickyFilter.toLikelihoods(out, centroids.size(), entries.get(segment).weight);
  }

  /** The backward recursion: how well each speaker before a segment explains it and the rest. */
  private static void stepBack(
      double stay, double[] likelihood, double[] ahead, Centroids centroids, double priorTotal) {
    int speakers = centroids.size();
    double total = 0;
    double expected = 0;
    for (int k = 0; k < speakers; k++) {
      ahead[k] *= likelihood[k];
      total += ahead[k];
      expected += centroids.priorWeight(k) * ahead[k];
    }
    double switching = (1 - stay) * expected / priorTotal;
    double scale = 1 / (stay * total + speakers * switching);
    for (int k = 0; k < speakers; k++) {
      ahead[k] = (stay * ahead[k] + switching) * scale;
    }
  }
}
