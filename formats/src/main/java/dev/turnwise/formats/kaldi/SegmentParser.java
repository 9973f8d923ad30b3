package dev.turnwise.formats.kaldi;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.table.Cells;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Seconds;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one segments file's {@code KEY RECORDING START END}, perhaps with a channel after it. A
 * recording's name may end in a number, so where a line ends in three the whole file decides.
 */
public final class SegmentParser {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern WHOLE = Pattern.compile("\\d+");
  private static final Pattern CHANNEL = Pattern.compile("1?\\d");
  private static final Pattern HEADER =
      Pattern.compile("(?i).*[\\s,;](start|begin)\\D*[\\s,;](end|stop)\\D*");

  private final Supplier<Cursor<Line>> file;
  private @Nullable Boolean hasChannels;

  /** {@code file} gives all lines anew. */
  public SegmentParser(Supplier<Cursor<Line>> file) {
    this.file = file;
  }

  /** Null for a line of column names. */
  public @Nullable SegmentLine parse(Line commented) {
    Line line = commented.withoutComment();
    List<String> fields = fieldsOf(line);
    if (fields.size() > 4) {
      boolean endsInChannel =
          isTime(fromEnd(fields, 3))
              && isTime(fromEnd(fields, 2))
              && (!isTime(fromEnd(fields, 1)) || hasChannels(line));
      fields = joinNames(fields.subList(0, fields.size() - (endsInChannel ? 1 : 0)));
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

  /** The four fields, where separators show them; else the words. */
  private static List<String> fieldsOf(Line line) {
    List<String> words = line.fields(4);
    if (words.size() == 4) {
      return words;
    }
    char separator = Cells.separatorOf(line.text());
    List<String> cells = Cells.split(line.text(), separator);
    if (separator != ' ' && cells.size() == 5) {
      if (isTime(cells.get(2)) && isTime(cells.get(3))) {
        return cells.subList(0, 4);
      }
      // The index that pandas writes.
      if (WHOLE.matcher(cells.get(0)).matches()) {
        return cells.subList(1, 5);
      }
    }
    return cells.size() == 4 ? cells : joinDates(words);
  }

  /** Joins each of two dates to its time of day. One date alone is part of a name. */
  private static List<String> joinDates(List<String> words) {
    for (int at = words.size() - 4; at >= Math.max(2, words.size() - 5); at--) {
      if (DATE.matcher(words.get(at)).matches() && DATE.matcher(words.get(at + 2)).matches()) {
        List<String> fields = new ArrayList<>(words.subList(0, at));
        fields.add(words.get(at) + "T" + words.get(at + 1));
        fields.add(words.get(at + 2) + "T" + words.get(at + 3));
        fields.addAll(words.subList(at + 4, words.size()));
        return fields;
      }
    }
    return words;
  }

  /** A key is often its recording's name and a number, spaces and all. */
  private static List<String> joinNames(List<String> fields) {
    int names = fields.size() - 2;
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

  private boolean hasChannels(Line asking) {
    if (hasChannels == null) {
      AtomicLong votes = new AtomicLong();
      file.get().drain(line -> votes.addAndGet(vote(fieldsOf(line.withoutComment()))));
      if (votes.get() == 0) {
        throw asking.error(
            "the last number may be the end or a channel; put tabs between the fields");
      }
      hasChannels = votes.get() > 0;
    }
    return hasChannels;
  }

  /** 1 for {@code k talk 0.5 2 1}; -1 for {@code k part 2 0 1}, of "part 2"; 0 if it is open. */
  private static int vote(List<String> fields) {
    if (fields.size() <= 4
        || !fields.stream().skip(fields.size() - 3).allMatch(SegmentParser::isTime)) {
      return 0;
    }
    double middle = Seconds.parse(fromEnd(fields, 2));
    boolean fitsChannel = Seconds.parse(fromEnd(fields, 3)) < middle;
    boolean fitsName = middle < Seconds.parse(fromEnd(fields, 1));
    if (!fitsChannel || !fitsName) {
      return Boolean.compare(fitsChannel, fitsName);
    }
    if (!CHANNEL.matcher(fromEnd(fields, 1)).matches()) {
      return -1;
    }
    String first = fromEnd(fields, 3);
    return first.equals("0") || !WHOLE.matcher(first).matches() ? 1 : 0;
  }

  private static String fromEnd(List<String> fields, int place) {
    return fields.get(fields.size() - place);
  }

  private static boolean isTime(String text) {
    try {
      Seconds.parse(text);
      return true;
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
