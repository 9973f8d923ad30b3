package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.Workspace;

/** One step of a filter over the speakers, which expects the last one to go on speaking. */
public final class StickyFilter {
  /** Turns a similarity into a log-likelihood. */
  private static final double SHARPNESS = 150;

  /** Expected changes of speaker in a second. */
  private static final double SWITCH_RATE = 0.1;

  /** No prior makes up for a log-likelihood this far behind, so its exponential is spared. */
  private static final double HOPELESS = -50;

  /** Of a label that opens a speaker, or that fits nobody. */
  static final double STRANGER_CONFIDENCE = 0.5;

  private final Centroids centroids;

  // Prior times likelihood: of each speaker, of all together, and of someone new.
  private final double[] joint;
  private final double known;
  private final double stranger;
  private final int best;
  private final double confidence;

  /** Someone new competes with the threshold as their similarity. */
  StickyFilter(Centroids centroids, float[] x, double weight, double stay, double threshold) {
    Workspace workspace = Workspace.ofThread();
    this.centroids = centroids;
    int count = centroids.size();
    double[] similarities = workspace.weights(count);
    centroids.similarities(x, similarities);
    joint = workspace.scores(count);
    System.arraycopy(similarities, 0, joint, 0, count);
    double nearest = toLikelihoods(joint, count, weight);
    double switching = (1 - stay) / centroids.priorTotal();
    double total = 0;
    for (int k = 0; k < count; k++) {
      joint[k] *= stay * centroids.entry(k).belief + switching * centroids.priorWeight(k);
      total += joint[k];
    }
    known = total;
    best = Scores.best(joint, count);
    double ahead = weight * SHARPNESS * (threshold - nearest);
    stranger = ahead < HOPELESS ? 0 : (1 - stay) * Math.exp(Math.min(ahead, -2 * HOPELESS));
    confidence =
        best < 0 ? STRANGER_CONFIDENCE : confidence(centroids, similarities, best, threshold);
  }

  /** The probability that the speaker does not change in that much speech. */
  public static double stay(double seconds) {
    return Math.exp(-SWITCH_RATE * seconds);
  }

  /** Turns similarities into likelihoods relative to the highest, which it returns. */
  static double toLikelihoods(double[] values, int count, double weight) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      highest = values[k] > highest ? values[k] : highest;
    }
    for (int k = 0; k < count; k++) {
      double behind = weight * SHARPNESS * (values[k] - highest);
      values[k] = behind < HOPELESS ? 0 : behind == 0 ? 1 : Math.exp(behind);
    }
    return highest;
  }

  /**
   * How often such a choice is right, by a logistic fit on DIHARD III. The posterior is no guide:
   * where it is 0.99, half of the labels are wrong.
   */
  public static double confidence(
      Centroids centroids, double[] similarities, int choice, double threshold) {
    double rival = threshold;
    for (int k = 0; k < centroids.size(); k++) {
      rival = k != choice && similarities[k] > rival ? similarities[k] : rival;
    }
    double known = Math.log(1 + Math.min(centroids.speaker(choice).seconds, 60));
    return 1 / (1 + Math.exp(2.9 - 9.7 * (similarities[choice] - rival) - 0.8 * known));
  }

  boolean isStranger() {
    return best < 0 || stranger > joint[best];
  }

  /** The most probable of the known speakers. */
  int best() {
    return best;
  }

  /** In that speaker. */
  double confidence() {
    return confidence;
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
