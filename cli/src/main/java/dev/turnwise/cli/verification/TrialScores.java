package dev.turnwise.cli.verification;

import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.trials.Trial;
import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.SpeakerStatistics;
import java.io.IOException;
import java.io.Writer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each trial's score under each back-end, in the order of the trials. */
public record TrialScores(List<Trial> trials, Map<BackendKind, double[]> byBackend) {
  private static final int BATCH = 1024;

  /**
   * Scores on all cores.
   *
   * @param embeddings the preprocessed embedding of every id in the trials
   */
  public static TrialScores of(
      List<Trial> trials, Map<String, float[]> embeddings, List<Backend> backends) {
    Map<BackendKind, double[]> byBackend = new EnumMap<>(BackendKind.class);
    try (Progress progress = Progress.of("scoring", (long) trials.size() * backends.size())) {
      for (Backend backend : backends) {
        byBackend.put(backend.kind(), score(trials, embeddings, backend, progress));
      }
    }
    return new TrialScores(trials, byBackend);
  }

  private static double[] score(
      List<Trial> trials, Map<String, float[]> embeddings, Backend backend, Progress progress) {
    // Projected once for each utterance, so that a trial costs O(d) under any back-end.
    Map<String, float[]> projected =
        embeddings.entrySet().parallelStream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    entry ->
                        backend.project(entry.getValue(), new float[entry.getValue().length])));
    int dimension = projected.values().iterator().next().length;
    double[] scores = new double[trials.size()];
    IntStream.rangeClosed(0, scores.length / BATCH)
        .parallel()
        .forEach(
            batch -> {
              SpeakerStatistics enroll = new SpeakerStatistics(dimension);
              SpeakerStatistics test = new SpeakerStatistics(dimension);
              int end = Math.min(scores.length, (batch + 1) * BATCH);
              for (int i = batch * BATCH; i < end; i++) {
                sum(trials.get(i).enroll(), projected, enroll);
                sum(trials.get(i).test(), projected, test);
                scores[i] = backend.score(enroll, test);
              }
              progress.advance(end - batch * BATCH);
            });
    for (int i = 0; i < scores.length; i++) {
      if (!Double.isFinite(scores[i])) {
        throw new BadInputException(
            "trial " + trials.get(i).line(),
            "the %s score overflows; check that the model is for these embeddings"
                .formatted(backend.kind()));
      }
    }
    return scores;
  }

  private static void sum(List<String> ids, Map<String, float[]> vectors, SpeakerStatistics into) {
    into.clear();
    for (String id : ids) {
      into.add(1, Objects.requireNonNull(vectors.get(id)));
    }
  }

  /** Tab-separated, with a header and one row for each trial. */
  public void writeTo(Writer out) throws IOException {
    writeTo(out, true);
  }

  void writeTo(Writer out, boolean labelled) throws IOException {
    out.write("line\tlabel\tenroll\ttest");
    for (BackendKind backend : byBackend.keySet()) {
      out.write("\t" + backend);
    }
    out.write('\n');
    for (int i = 0; i < trials.size(); i++) {
      Trial trial = trials.get(i);
      out.write(trial.line() + (!labelled ? "\t\t" : trial.target() ? "\t1\t" : "\t0\t"));
      out.write(cell(trial.enroll()) + "\t" + cell(trial.test()));
      for (double[] scores : byBackend.values()) {
        out.write("\t" + (float) scores[i]);
      }
      out.write('\n');
    }
  }

  /** An apostrophe keeps a spreadsheet from taking an id for a formula. */
  private static String cell(List<String> ids) {
    String text = Text.safe(String.join(",", ids));
    return text.isEmpty() || "=+-@\"".indexOf(text.charAt(0)) < 0 ? text : "'" + text;
  }
}
