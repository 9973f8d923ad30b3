package dev.turnwise.model.stream;

import dev.turnwise.model.backend.SpeakerStatistics;

/** Algorithm 1: the best speaker takes the segment if it scores above the threshold. */
final class Greedy extends PaperClusterer {
  Greedy(
      Settings settings,
      StreamState state,
      Gallery gallery,
      Enrolments enrolments,
      Reporter reporter) {
    super(settings, state, gallery, enrolments, reporter);
  }

  @Override
  Decision decide(Window window, boolean learn) {
    float[] x = project(window.x());
    double weight = settings.weight(window);
    Workspace workspace = Workspace.ofThread();
    SpeakerStatistics segment = workspace.emptySet(x.length);
    segment.add(weight, x);

    double[] scores = workspace.scores(candidates());
    members.scores(settings.backend(), segment, scores, 0);
    sets.scores(settings.backend(), segment, scores, members.size());
    exclude(scores);
    int best = Scores.best(scores, candidates());
    // With nobody to score against, the threshold stands in: the best score that opens a speaker.
    double score = best < 0 ? settings.threshold() : scores[best];

    if (score > settings.threshold() || (learn && isFull())) {
      return Decision.withScore(learn ? update(best, weight, x) : speaker(best), score);
    }
    return Decision.withScore(learn && !settings.isHousehold() ? open(weight, x) : null, score);
  }
}
