package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.Workspace;

/** One step of a filter over the speakers, which expects the last one to go on speaking. */
final class StickyFilter {
  /** Turns a similarity into a log-likelihood. */
  private static final double SHARPNESS = 150;

  /** Expected changes of speaker in a second. */
  private static final double SWITCH_RATE = 0.1;

  /** No prior makes up for a log-likelihood this far behind, so its exponential is spared. */
  private static final double HOPELESS = -50;

  private final Centroids centroids;

  // Prior times likelihood: of each speaker, of all together, and of someone new.
  private final double[] joint;
  private final double known;
  private final double stranger;
  private final int best;

  StickyFilter(Centroids centroids, float[] x, double stay, double threshold) {
    Workspace workspace = Workspace.ofThread();
    this.centroids = centroids;
    joint = workspace.scores(centroids.size());
    centroids.similarities(x, workspace, joint);
    double nearest = toLikelihoods(joint, centroids.size());
    double switching = (1 - stay) / centroids.priorTotal();
    double total = 0;
    for (int k = 0; k < centroids.size(); k++) {
      joint[k] *= stay * centroids.entry(k).belief + switching * centroids.priorWeight(k);
      total += joint[k];
    }
    known = total;
    best = Scores.best(joint, centroids.size());
    stranger = (1 - stay) * Math.exp(Math.min(SHARPNESS * (threshold - nearest), -2 * HOPELESS));
  }

  /** The probability that the speaker does not change in that much speech. */
  static double stay(double seconds) {
    return Math.exp(-SWITCH_RATE * seconds);
  }

  /** Turns similarities into likelihoods relative to the highest, which it returns. */
  static double toLikelihoods(double[] values, int count) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      highest = values[k] > highest ? values[k] : highest;
    }
    for (int k = 0; k < count; k++) {
      double behind = SHARPNESS * (values[k] - highest);
      values[k] = behind < HOPELESS ? 0 : behind == 0 ? 1 : Math.exp(behind);
    }
    return highest;
  }

  boolean isStranger() {
    return best < 0 || stranger > joint[best];
  }

  double strangerPosterior() {
    return stranger / (known + stranger);
  }

  /** The most probable of the known speakers. */
  int best() {
    return best;
  }

  double bestPosterior() {
    return joint[best] / (known + stranger);
  }

  /** Carries the posterior over the known speakers on to the next step. */
  void believe() {
    for (int k = 0; k < centroids.size(); k++) {
      centroids.entry(k).belief = joint[k] / known;
    }
  }

  void believeOnly(int speaker) {
    for (int k = 0; k < centroids.size(); k++) {
      centroids.entry(k).belief = k == speaker ? 1 : 0;
    }
  }
}
