package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.cluster.refine.Centroids;
import dev.turnwise.model.internal.cluster.refine.Scale;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Shares every window out among the voices anew, by the posteriors of a hidden Markov model. It
 * works through a block of windows at a time, so memory does not grow with their number.
 */
final class Round {
  private static final int BLOCK = 2000;

  /** Over a voice's seconds, off its similarity: a small voice fits its own windows too well. */
  private static final double SMALL_PENALTY = 2.5;

  /** No window rules a voice out by more than this log-likelihood. */
  private static final double FLOOR = -30;

  private static final double NEGLIGIBLE = 1e-7;

  private final Centroids centroids;
  private final float[][] priors;
  private final List<Voice> next;
  private final int[] labels;
  private final int count;
  private final List<Windows.Item> block = new ArrayList<>();
  private final float[][] likelihoods;
  private final float[][] beliefs;
  private final double[] prior;
  private int priorCell = -1;

  /** Uses the voices up. Their successors begin empty, and each window's best goes into labels. */
  Round(List<Voice> voices, List<Voice> next, int[] labels, Scale scale) {
    centroids = Voice.centroids(voices, scale);
    priors = voices.stream().map(Voice::intoPrior).toArray(float[][]::new);
    this.next = next;
    this.labels = labels;
    count = voices.size();
    likelihoods = new float[Math.min(BLOCK, labels.length)][count];
    beliefs = new float[likelihoods.length][count];
    prior = new double[count];
  }

  /** The sharpness turns a similarity into a log-likelihood for each second. */
  void run(Windows windows, double sharpness) {
    double[] scores = new double[count];
    windows.forEach(
        item -> {
          centroids.similarities(item.x(), scores);
          for (int k = 0; k < count; k++) {
            scores[k] -= SMALL_PENALTY / centroids.speaker(k).seconds;
          }
          double highest = scores[Scores.best(scores, count)];
          for (int k = 0; k < count; k++) {
            double behind = sharpness * item.seconds() * (scores[k] - highest);
            likelihoods[block.size()][k] = (float) Math.exp(Math.max(behind, FLOOR));
          }
          block.add(item.copy());
          if (block.size() == BLOCK || item.index() == labels.length - 1) {
            forward();
            backward();
            block.clear();
          }
        });
  }

  private void forward() {
    double[] belief = priorAt(block.get(0)).clone();
    for (int i = 0; i < block.size(); i++) {
      double stay = block.get(i).stay();
      double[] switched = priorAt(block.get(i));
      for (int k = 0; k < count; k++) {
        belief[k] = likelihoods[i][k] * (stay * belief[k] + (1 - stay) * switched[k]);
      }
      normalize(belief);
      beliefs[i] = Vectors.rounded(belief);
    }
  }

  private void backward() {
    double[] ahead = new double[count];
    double[] share = new double[count];
    Arrays.fill(ahead, 1);
    for (int i = block.size() - 1; i >= 0; i--) {
      Windows.Item item = block.get(i);
      double[] switched = priorAt(item);
      double expected = 0;
      for (int k = 0; k < count; k++) {
        share[k] = beliefs[i][k] * ahead[k];
        ahead[k] *= likelihoods[i][k];
        expected += switched[k] * ahead[k];
      }
      for (int k = 0; k < count; k++) {
        ahead[k] = item.stay() * ahead[k] + (1 - item.stay()) * expected;
      }
      normalize(ahead);
      shareOut(item, normalize(share));
    }
  }

  private void shareOut(Windows.Item item, double[] share) {
    labels[item.index()] = Scores.best(share, count);
    for (int k = 0; k < count; k++) {
      if (share[k] > NEGLIGIBLE) {
        next.get(k).add(item.x(), share[k] * item.seconds(), item.clock());
      }
    }
  }

  private double[] priorAt(Windows.Item item) {
    int cell = Voice.cell(item.clock());
    if (cell != priorCell) {
      Arrays.setAll(prior, k -> priors[k][cell]);
      normalize(prior);
      priorCell = cell;
    }
    return prior;
  }

  private static double[] normalize(double[] values) {
    double total = 0;
    for (double value : values) {
      total += value;
    }
    for (int k = 0; k < values.length; k++) {
      values[k] /= total;
    }
    return values;
  }
}
