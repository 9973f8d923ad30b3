package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.intake.Evidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Segments that have a label but no turn yet, and the smoother that settles them. */
public final class Smoother {
  /** Bounds the state where segments crowd into the look-ahead. */
  private static final int MAX_SEGMENTS = 256;

  /** A pending segment, with the probability that the speaker before it goes on in it. */
  public record Entry(double start, double end, double stay, double time) {}

  /** A row for each entry. */
  public final Rows directions = new Rows();

  public final List<Entry> entries = new ArrayList<>();
  public int lastSettledKey;

  int size() {
    return entries.size();
  }

  void add(float[] x, Evidence evidence, double stay) {
    directions.append(1, x);
    entries.add(
        new Entry(evidence.window().start(), evidence.window().end(), stay, evidence.time()));
  }

  boolean isDue(Evidence latest, double lag) {
    return size() > MAX_SEGMENTS || (size() > 0 && latest.follows(entries.get(0).time, lag));
  }

  /** Decides the oldest segment from today's speakers, the one before it and those after it. */
  void settleOldest(Centroids centroids, Clusterer.Listener listener) {
    Workspace workspace = Workspace.ofThread();
    int speakers = centroids.size();
    double priorTotal = centroids.priorTotal();
    double[] likelihood = workspace.scores(speakers);
    double[] ahead = workspace.weights(speakers);
    Arrays.fill(ahead, 0, speakers, 1);
    for (int i = size() - 1; i > 0; i--) {
      likelihoods(i, centroids, workspace, likelihood);
      stepBack(entries.get(i).stay, likelihood, ahead, centroids, priorTotal);
    }

    likelihoods(0, centroids, workspace, likelihood);
    Entry oldest = entries.remove(0);
    directions.remove(0);
    double switching = (1 - oldest.stay) / priorTotal;
    int best = 0;
    double highest = -1;
    for (int k = 0; k < speakers; k++) {
      double staying = centroids.speaker(k).key == lastSettledKey ? oldest.stay : 0;
      double joint = (staying + switching * centroids.priorWeight(k)) * likelihood[k] * ahead[k];
      if (joint > highest) {
        best = k;
        highest = joint;
      }
    }
    lastSettledKey = centroids.speaker(best).key;
    listener.settled(oldest.start, oldest.end, centroids.speaker(best));
  }

  private void likelihoods(int segment, Centroids centroids, Workspace workspace, double[] out) {
    centroids.similarities(directions, segment, workspace, out);
    StickyFilter.toLikelihoods(out, centroids.size());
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
