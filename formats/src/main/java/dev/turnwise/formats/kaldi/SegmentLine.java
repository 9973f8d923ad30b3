package dev.turnwise.formats.kaldi;

import dev.turnwise.formats.table.Cells;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.Seconds;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of a segments file: {@code KEY RECORDING START END}, perhaps with a channel after it. */
public record SegmentLine(String key, String recording, double start, double end, long number) {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern CHANNEL = Pattern.compile("[012AB]");
  private static final Pattern HEADER =
      Pattern.compile("(?i).*[\\s,;](start|begin)\\D*[\\s,;](end|stop)\\D*");

  /** Null for a line of column names. */
  public static @Nullable SegmentLine parse(Line commented) {
    Line line = commented.withoutComment();
    List<String> fields = line.fields(4);
    if (fields.size() != 4) {
      List<String> cells = Cells.split(line.text(), Cells.separatorOf(line.text()));
      fields = cells.size() == 4 ? cells : regroup(fields);
    }
    try {
      if (fields.size() == 4) {
        return new SegmentLine(
            fields.get(0),
            fields.get(1),
            Seconds.parse(fields.get(2)),
            Seconds.parse(fields.get(3)),
            line.number());
      }
    } catch (NumberFormatException e) {
      if (!HEADER.matcher(line.text()).matches()) {
        throw line.error(
            Line.quote(fields.get(2) + " " + fields.get(3))
                + " is not a start and an end; "
                + Seconds.CURE);
      }
    }
    if (HEADER.matcher(line.text()).matches()) {
      return null;
    }
    throw line.error(
        Line.quote(line.text())
            + " is not a line of a segments file; write KEY RECORDING START END");
  }

  /** Finds the four fields among more words, where names or dates have spaces. */
  private static List<String> regroup(List<String> words) {
    List<String> fields = new ArrayList<>();
    for (String word : words) {
      int last = fields.size() - 1;
      if (last >= 2
          && word.indexOf(':') > 0
          && DATE.matcher(fields.get(last)).matches()
          && words.size() >= 6
          && isDated(words)) {
        fields.set(last, fields.get(last) + "T" + word);
      } else {
        fields.add(word);
      }
    }
    if (fields.size() == 5 && endsWithChannel(fields)) {
      fields.remove(4);
    }
    int names = fields.size() - 2;
    if (names <= 2) {
      return fields;
    }
    // A key is often its recording's name and a number, spaces and all.
    int half = names / 2;
    int cut =
        String.join(" ", fields.subList(0, half))
                .contains(String.join(" ", fields.subList(half, names)))
            ? half
            : 1;
    return List.of(
        String.join(" ", fields.subList(0, cut)),
        String.join(" ", fields.subList(cut, names)),
        fields.get(names),
        fields.get(names + 1));
  }

  /** Tells {@code k talk 0.5 2.0 1} from {@code k part 2 0 1}, whose recording is "part 2". */
  private static boolean endsWithChannel(List<String> fields) {
    String channel = fields.get(4);
    if (!CHANNEL.matcher(channel).matches()
        || !Numbers.isNumber(fields.get(2))
        || !Numbers.isNumber(fields.get(3))) {
      return false;
    }
    double start = Numbers.parseDouble(fields.get(2));
    double end = Numbers.parseDouble(fields.get(3));
    boolean couldBeEnd = Numbers.isNumber(channel) && Numbers.parseDouble(channel) > end;
    return !couldBeEnd || (start < end && (start == 0 || fields.get(2).contains(".")));
  }

  /** Whether the end is a date and a time of day. */
  private static boolean isDated(List<String> words) {
    return DATE.matcher(words.get(words.size() - 2)).matches();
  }
}
