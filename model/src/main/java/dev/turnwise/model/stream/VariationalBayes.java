package dev.turnwise.model.stream;

import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;

/**
 * Algorithm 2: each speaker has a posterior, and one more class stands for someone new. Unless that
 * class wins, every speaker takes the segment with its own responsibility γ.
 */
final class VariationalBayes extends PaperClusterer {
  /** A smaller γ changes no float in a sum, so it is neither computed nor applied. */
  private static final double LOG_NEGLIGIBLE = Math.log(1e-7);

  private final GenerativeBackend backend;

  VariationalBayes(
      Settings settings,
      StreamState state,
      Gallery gallery,
      Enrolments enrolments,
      Reporter reporter) {
    super(settings, state, gallery, enrolments, reporter);
    backend = (GenerativeBackend) settings.backend();
  }

  @Override
  Decision decide(Window window, boolean learn) {
    float[] x = project(window.x());
    double weight = settings.weight(window);
    int stranger = candidates();
    Workspace workspace = Workspace.ofThread();
    double[] fit = workspace.scores(stranger + 1);
    double[] gamma = workspace.weights(stranger + 1);

    sets.refresh(backend);
    members.expectations(x, weight, workspace, fit, 0);
    sets.expectations(x, weight, workspace, fit, members.size());
    exclude(fit);
    fit[stranger] = backend.logEvidence(x, weight) + settings.threshold();

    int winner = softmax(fit, stranger + 1, gamma);
    boolean opens = learn && !settings.isHousehold() && !isFull();
    for (int i = 1; i < settings.iterations() && !(opens && winner == stranger); i++) {
      winner = softmax(fitAfterUpdate(fit, gamma, x, weight), stranger + 1, gamma);
    }

    if (!learn) {
      return Decision.withConfidence(winner == stranger ? null : speaker(winner), gamma[winner]);
    }
    if (winner == stranger && opens) {
      return Decision.withConfidence(open(weight, x), gamma[stranger]);
    }
    if (winner == stranger && isFull()) {
      winner = Scores.best(fit, stranger);
    }
    Speaker speaker = null;
    for (int k = 0; k < stranger; k++) {
      if (gamma[k] > 0 || k == winner) {
        Speaker updated = update(k, gamma[k] * weight, x);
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
  private double[] fitAfterUpdate(double[] fit, double[] gamma, float[] x, double weight) {
    double[] after = Arrays.copyOf(fit, candidates() + 1);
    float[] slope = new float[x.length];
    for (int k = 0; k < candidates(); k++) {
      if (gamma[k] > 0) {
        SpeakerStatistics trial = statistics(k).copy();
        trial.add(gamma[k] * weight, x);
        double offset = backend.expectation(trial, slope, 0);
        after[k] = weight * (Vectors.dot(slope, x) + offset);
      }
    }
    return after;
  }
}
