package dev.turnwise.cli.evaluation;

import static dev.turnwise.cli.evaluation.Results.fixed;
import static dev.turnwise.cli.evaluation.Results.rounded;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.model.metrics.DiarizationErrors;

/** How {@code score} and {@code tune} show diarization errors: in percent. */
final class ErrorColumns {
  private ErrorColumns() {}

  static String percent(double rate) {
    return fixed(100 * rate, 2);
  }

  static ObjectNode fill(ObjectNode json, DiarizationErrors errors) {
    return json.put("der", rounded(100 * errors.der()))
        .put("missed", rounded(100 * errors.rate(errors.missed())))
        .put("false_alarm", rounded(100 * errors.rate(errors.falseAlarm())))
        .put("confusion", rounded(100 * errors.rate(errors.confusion())))
        .put("jer", rounded(100 * errors.jer()))
        .put("speech_seconds", rounded(errors.speech()))
        .put("reference_speakers", errors.referenceSpeakers())
        .put("system_speakers", errors.systemSpeakers());
  }
}
