package dev.turnwise.model.internal.cluster.onepass;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.cluster.onepass.Candidates.Stranger;

/** Algorithm 1: the best speaker takes the segment if it scores above the threshold. */
public record Greedy(Backend backend, double threshold) implements OnePass.Rule {
  @Override
  public Decision decide(Candidates candidates, float[] x, double weight, boolean learn) {
    Workspace workspace = Workspace.ofThread();
    SpeakerStatistics segment = workspace.emptySet(x.length);
    segment.add(weight, x);

    double[] scores = workspace.scores(candidates.size());
    candidates.scores(backend, segment, scores);
    int best = Scores.best(scores, candidates.size());
    // With nobody to score against, the threshold stands in: the best score that opens a speaker.
    double score = best < 0 ? threshold : scores[best];

    Stranger stranger = learn ? candidates.stranger() : Stranger.STAYS_UNKNOWN;
    if (score > threshold || stranger == Stranger.JOINS_NEAREST) {
      return Decision.withScore(
          learn ? candidates.update(best, weight, x) : candidates.speaker(best), score);
    }
    return Decision.withScore(
        stranger == Stranger.OPENS ? candidates.own().open(weight, x) : null, score);
  }
}
