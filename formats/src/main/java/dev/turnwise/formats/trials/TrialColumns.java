package dev.turnwise.formats.trials;

import dev.turnwise.formats.table.Cells;
import dev.turnwise.formats.text.Line;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a trial list has its fields.
 *
 * @param separator a space for any run of spaces and tabs
 * @param chosen by the header: the label if there is one, the enrolment and the test; else empty
 */
record TrialColumns(char separator, List<Integer> chosen) {
  /** What follows a 1 or a 0 that was written as a float. */
  private static final String ZEROS = "(\\.0+)?(e\\+?0+)?";

  private static final Pattern DIGIT = Pattern.compile("(?i)[01]" + ZEROS + "|true|false");
  static final Pattern TARGET = Pattern.compile("(?i)1" + ZEROS + "|true|target|tgt");
  static final Pattern ANY_LABEL = Pattern.compile(DIGIT + "|(non)?target|tgt|imp");
  private static final Pattern LABEL_HEADING =
      Pattern.compile("(?i)labels?|key|(is.?)?(target|same).?(type|speaker)?|ground.?truth");
  private static final String SUFFIX = "[ _.-]?(ids?|path|file|wav|utt(erance)?|key)?";
  private static final Pattern ENROLL = Pattern.compile("(?i)(enroll?(ment)?|model)" + SUFFIX);
  private static final Pattern TEST = Pattern.compile("(?i)(test|segment)" + SUFFIX);
  private static final Pattern INDEX = Pattern.compile("|Unnamed: 0");
  private static final Pattern SPACED_COMMA = Pattern.compile(", +");

  /** Null unless the line is a header. */
  static @Nullable TrialColumns ofHeader(Line line) {
    char separator = Cells.separatorOf(line.text());
    List<String> cells = Cells.split(line.text(), separator);
    int label = find(LABEL_HEADING, cells);
    List<Integer> sides = List.of(find(ENROLL, cells), find(TEST, cells));
    if (sides.contains(-1)) {
      sides =
          IntStream.range(0, cells.size())
              .filter(at -> at != label && !INDEX.matcher(cells.get(at)).matches())
              .boxed()
              .toList();
      if (label < 0 || sides.size() != 2) {
        return null;
      }
    }
    return new TrialColumns(
        separator, Stream.concat(Stream.of(label).filter(at -> at >= 0), sides.stream()).toList());
  }

  private static int find(Pattern name, List<String> cells) {
    return IntStream.range(0, cells.size())
        .filter(at -> name.matcher(cells.get(at)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** Whether this header's column of labels holds such as 1 and 0. */
  boolean headsDigits(List<Line> below) {
    return chosen.size() == 3
        && !below.isEmpty()
        && fields(below.get(0)).stream().limit(1).anyMatch(DIGIT.asMatchPredicate());
  }

  /** Null unless the line is a trial with a label. */
  static @Nullable TrialColumns ofLabelled(Line line) {
    for (char separator : List.of(' ', Cells.separatorOf(line.text()))) {
      TrialColumns columns = new TrialColumns(separator, List.of());
      List<String> fields = columns.fields(line);
      if (fields.size() == 3
          && Stream.of(fields.get(0), fields.get(2)).anyMatch(ANY_LABEL.asMatchPredicate())) {
        return columns;
      }
    }
    return null;
  }

  /** For a list with no header. Between spaces, a comma joins the ids of one side. */
  static TrialColumns ofTrial(Line line) {
    char separator = Cells.separatorOf(line.text());
    boolean spaced = separator == ',' && words(line).size() > 1;
    return Objects.requireNonNullElse(
        ofLabelled(line), new TrialColumns(spaced ? ' ' : separator, List.of()));
  }

  List<String> fields(Line line) {
    List<String> cells = separator == ' ' ? words(line) : Cells.split(line.text(), separator);
    if (chosen.isEmpty()) {
      return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
    return chosen.stream().filter(at -> at < cells.size()).map(cells::get).toList();
  }

  private static List<String> words(Line line) {
    List<String> cells =
        Cells.split(line.text(), '\t').stream().filter(cell -> !cell.isEmpty()).toList();
    if (cells.size() == 3) {
      return cells;
    }
    return new Line(line.file(), line.number(), SPACED_COMMA.matcher(line.text()).replaceAll(","))
        .fields();
  }
}
