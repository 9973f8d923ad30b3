package dev.turnwise.model.internal.cluster.onepass;

import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.cluster.onepass.Candidates.Stranger;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;

/**
 * Algorithm 2: each speaker has a posterior, and one more class stands for someone new. Unless that
 * class wins, every speaker takes the segment with its own responsibility γ.
 */
public record VariationalBayes(GenerativeBackend backend, double threshold, int iterations)
    implements OnePass.Rule {
  /** A smaller γ changes no float in a sum, so it is neither computed nor applied. */
  private static final double LOG_NEGLIGIBLE = Math.log(1e-7);

  @Override
  public Decision decide(Candidates candidates, float[] x, double weight, boolean learn) {
    int stranger = candidates.size();
    Workspace workspace = Workspace.ofThread();
    double[] fit = workspace.scores(stranger + 1);
    double[] gamma = workspace.weights(stranger + 1);

    candidates.expectations(backend, x, weight, fit);
    fit[stranger] = backend.logEvidence(x, weight) + threshold;

    int winner = softmax(fit, stranger + 1, gamma);
    boolean opens = learn && candidates.stranger() == Stranger.OPENS;
    for (int i = 1; i < iterations && !(opens && winner == stranger); i++) {
      winner = softmax(fitAfterUpdate(candidates, fit, gamma, x, weight), stranger + 1, gamma);
    }

    if (!learn) {
      return Decision.withConfidence(
          winner == stranger ? null : candidates.speaker(winner), gamma[winner]);
    }
    if (winner == stranger && opens) {
      return Decision.withConfidence(candidates.own().open(weight, x), gamma[stranger]);
    }
    if (winner == stranger && candidates.stranger() == Stranger.JOINS_NEAREST) {
      winner = Scores.best(fit, stranger);
    }
    Speaker speaker = null;
    for (int k = 0; k < stranger; k++) {
      if (gamma[k] > 0 || k == winner) {
        Speaker updated = candidates.update(k, gamma[k] * weight, x);
        speaker = k == winner ? updated : speaker;
      }
    }
    return Decision.withConfidence(speaker, gamma[winner]);
  }

  /** Returns the winner. */
  private static int softmax(double[] fit, int count, double[] gamma) {
    int winner = Scores.best(fit, count);
    double total = 0;
    for (int k = 0; k < count; k++) {
      double behind = fit[k] - fit[winner];
      gamma[k] = behind < LOG_NEGLIGIBLE ? 0 : k == winner ? 1 : Math.exp(behind);
      total += gamma[k];
    }
    if (total > 1) {
      for (int k = 0; k < count; k++) {
        gamma[k] /= total;
      }
    }
    return winner;
  }

  /** How x would fit each class if the speakers had taken it with those responsibilities. */
  private double[] fitAfterUpdate(
      Candidates candidates, double[] fit, double[] gamma, float[] x, double weight) {
    double[] after = Arrays.copyOf(fit, candidates.size() + 1);
    float[] slope = new float[x.length];
    for (int k = 0; k < candidates.size(); k++) {
      if (gamma[k] > 0) {
        SpeakerStatistics trial = candidates.statistics(k).copy();
        trial.add(gamma[k] * weight, x);
        double offset = backend.expectation(trial, slope, 0);
        after[k] = weight * (Vectors.dot(slope, x) + offset);
      }
    }
    return after;
  }
}
