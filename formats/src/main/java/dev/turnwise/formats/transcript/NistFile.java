package dev.turnwise.formats.transcript;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Seconds;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.event.Word;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads the two tables of NIST's scoring tools.
 *
 * <pre>
 * CTM  RECORDING CHANNEL START DURATION WORD [CONFIDENCE …]
 * STM  RECORDING CHANNEL SPEAKER START END [&lt;LABELS&gt;] WORD…
 * </pre>
 */
final class NistFile {
  /** Kaldi's marks for the time between words. */
  private static final Set<String> SILENCE = Set.of("<eps>", "<sil>");

  private static final Set<String> ALTERNATIVES = Set.of("<ALT_BEGIN>", "<ALT>", "<ALT_END>");

  private final Map<List<String>, List<Word>> channels = new LinkedHashMap<>();

  /** Of words that may have been said one way or another, only the first way is taken. */
  private boolean inAlternative;

  private NistFile() {}

  static void read(TextFile text, boolean isStm, Function<String, Transcript> transcripts) {
    NistFile ctm = new NistFile();
    text.drain(isStm ? line -> addSegment(line, transcripts) : ctm::addWord);
    ctm.channels.forEach(
        (channel, words) -> {
          words.sort(Comparator.comparingDouble(Word::start));
          transcripts
              .apply(channel.get(0))
              .addWords(channel.get(1), Transcript.textOf(words), words);
        });
  }

  private void addWord(Line line) {
    List<String> fields = fields(line);
    String word = fields.get(4);
    if (ALTERNATIVES.contains(word)) {
      inAlternative = word.equals("<ALT>");
    } else if (!inAlternative && !SILENCE.contains(word)) {
      double start = time(line, fields.get(2));
      double duration = time(line, fields.get(3));
      if (duration < 0) {
        throw line.error("the duration is negative; give RECORDING CHANNEL START DURATION WORD");
      }
      channels
          .computeIfAbsent(fields.subList(0, 2), channel -> new ArrayList<>())
          .add(new Word(start, Seconds.plus(start, 1, duration), word));
    }
  }

  private static void addSegment(Line line, Function<String, Transcript> transcripts) {
    List<String> fields = fields(line);
    int first = fields.size() > 5 && fields.get(5).matches("<.*>") ? 6 : 5;
    String text = String.join(" ", fields.subList(first, fields.size()));
    transcripts
        .apply(fields.get(0))
        .addSegment(
            fields.get(1), time(line, fields.get(3)), time(line, fields.get(4)), text, List.of());
  }

  private static List<String> fields(Line line) {
    List<String> fields = line.fields();
    if (fields.size() < 5) {
      throw line.error("this is no line of a transcript with times; " + TranscriptFile.CURE);
    }
    return fields;
  }

  static double time(Line line, String field) {
    try {
      double seconds = Seconds.parse(field);
      if (Double.isFinite(seconds)) {
        return seconds;
      }
    } catch (NumberFormatException e) {
      // Said below.
    }
    throw line.error(Line.quote(field) + " should be a time; mend it, or " + TranscriptFile.CURE);
  }
}
