package dev.turnwise.formats.rttm;

import dev.turnwise.formats.text.Line;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code SPEAKER recording channel start duration <NA> <NA> speaker confidence lookahead}, of which
 * the last two may be missing. Tools write names with their spaces, so the fields are found from
 * the times and the {@code <NA>}s around the names.
 *
 * @param words the speaker's name, which may end in a whole number that is really a confidence;
 *     none for a {@code NOSCORE} line
 * @param hasConfidence whether a number stands where only a confidence can
 */
record RttmLine(
    String recording,
    String channel,
    double start,
    double end,
    List<String> words,
    boolean hasConfidence) {
  private static final int MIN_FIELDS = 8;
  private static final int MIN_NOSCORE_FIELDS = 5;
  private static final String SHAPE =
      "write SPEAKER RECORDING 1 START DURATION <NA> <NA> NAME <NA> <NA>";

  /** The other types of NIST's Rich Transcription evaluations. None is a turn. */
  private static final Set<String> OTHER_TYPES =
      Set.of(
          "SPKR-INFO SEGMENT NO_RT_METADATA LEXEME NON-LEX NON-SPEECH FILLER EDIT IP SU CB A/P"
              .split(" "));

  private static final Pattern ABSENT = Pattern.compile("(?i)<NA>|NA|NaN|None|null");
  private static final Pattern FRACTION = Pattern.compile("-?[0-9]*[.,][0-9]+(?i:e-?[0-9]+)?");

  /** Null for a line of another type. */
  static @Nullable RttmLine parse(Line line) {
    List<String> fields = line.fields(10);
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (OTHER_TYPES.contains(type) || isRemark(line)) {
      return null;
    }
    boolean isTurn = type.equals("SPEAKER");
    if (!isTurn && !type.equals("NOSCORE")) {
      throw line.error(
          "this is not RTTM: the line begins with %s; %s"
              .formatted(Line.quote(fields.get(0)), SHAPE));
    }
    if (fields.size() < (isTurn ? MIN_FIELDS : MIN_NOSCORE_FIELDS)) {
      throw line.error("the line has only %s of 10 fields; %s".formatted(fields.size(), SHAPE));
    }
    int times = indexOfStart(fields);
    if (!isTurn && isPlaceholder(fields.get(times + 1))) {
      return null;
    }
    double start = TimeField.parse(line, "start", fields.get(times));
    double duration = TimeField.parse(line, "duration", fields.get(times + 1));
    if (duration < 0) {
      throw line.error("the duration is " + fields.get(times + 1) + "; give 0 or more seconds");
    }
    String recording = String.join("_", fields.subList(1, times - 1));
    String channel = fields.get(times - 1);
    if (!isTurn) {
      return new RttmLine(recording, channel, start, start + duration, List.of(), false);
    }
    List<String> words = withoutRemark(line, fields.subList(times + 4, fields.size()));
    boolean hasConfidence = false;
    for (int i = 0; i < 2 && words.size() > 1; i++) {
      String last = words.get(words.size() - 1);
      boolean isNumber = FRACTION.matcher(last).matches();
      if (isNumber || isPlaceholder(last)) {
        hasConfidence |= isNumber;
        words = words.subList(0, words.size() - 1);
      }
    }
    if (words.get(0).equals("<NA>")) {
      throw line.error("the turn has no speaker's name in its eighth field; " + SHAPE);
    }
    return new RttmLine(
        recording, channel, start, start + duration, List.copyOf(words), hasConfidence);
  }

  /** For NIST's tools, one semicolon begins a comment. */
  static boolean isRemark(Line line) {
    return line.text().startsWith(";");
  }

  /** The words from the speaker's name on, without what follows the last field. */
  private static List<String> withoutRemark(Line line, List<String> words) {
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i).startsWith("<NA>")) {
        List<String> rest = words.subList(i, words.size());
        if (rest.size() >= MIN_FIELDS
            && rest.stream().limit(3).anyMatch(w -> w.endsWith("SPEAKER"))) {
          throw line.error(
              "the line holds two turns, as when a file without a last line end is joined to the next; give each turn its own line");
        }
        return words.subList(0, rest.size() > 1 && isPlaceholder(rest.get(1)) ? i + 2 : i + 1);
      }
    }
    return words;
  }

  /** The times stand before the first {@code <NA> <NA>}: fourth and fifth, or later. */
  private static int indexOfStart(List<String> fields) {
    for (int i = 3; i + 4 < fields.size(); i++) {
      if (isPlaceholder(fields.get(i + 2)) && isPlaceholder(fields.get(i + 3))) {
        return i;
      }
    }
    return 3;
  }

  private static boolean isPlaceholder(String field) {
    return ABSENT.matcher(field).matches();
  }

  boolean isTurn() {
    return !words.isEmpty();
  }

  /** In a file that has confidences, {@code Anna 1} is Anna for sure; in any other it is a name. */
  SpeakerTurn turn(boolean fileHasConfidences) {
    int last = words.size() - 1;
    boolean endsInConfidence =
        fileHasConfidences && !hasConfidence && last > 0 && words.get(last).matches("[01]");
    String name = String.join(" ", endsInConfidence ? words.subList(0, last) : words);
    return new SpeakerTurn(start, end, Normalizer.normalize(name, Normalizer.Form.NFC));
  }
}
