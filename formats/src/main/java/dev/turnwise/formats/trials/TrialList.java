package dev.turnwise.formats.trials;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads {@code LABEL ENROLL[,ENROLL…] TEST[,TEST…]} or {@code ENROLL TEST LABEL}. The whole file
 * decides which, because an id can look like a label.
 */
public final class TrialList {
  private static final String SHAPE =
      "write 1|0 ENROLL[,ENROLL...] TEST[,TEST...], or ENROLL TEST target|nontarget";
  private static final Set<String> TARGETS = Set.of("1", "target", "tgt", "true");
  private static final Set<String> IMPOSTORS = Set.of("0", "nontarget", "imp", "false");
  private static final Set<String> HEADINGS = Set.of("label", "key", "targettype");
  private static final Pattern SPACED_COMMA = Pattern.compile(", +");

  private record Row(long line, List<String> first, List<String> middle, List<String> last) {}

  /** Lists of millions of trials name the same few utterances, so each field is kept once. */
  private final Map<String, List<String>> known = new HashMap<>();

  private final List<Row> rows = new ArrayList<>();
  private boolean mayBeFirst = true;
  private boolean mayBeLast = true;

  private TrialList() {}

  /** At least one trial, in the file's order. */
  public static List<Trial> read(Path path) {
    TrialList list = new TrialList();
    TextFile.forEachLine(path, list::add);
    if (list.rows.isEmpty()) {
      throw new BadInputException(InputFile.name(path), "the list has no trial; " + SHAPE);
    }
    // Where both ends could be labels, a word is surer than a digit.
    boolean labelIsLast =
        list.mayBeLast && (!list.mayBeFirst || list.rows.get(0).last.get(0).length() > 1);
    return list.rows.stream()
        .map(
            row ->
                labelIsLast
                    ? new Trial(row.line, isIn(TARGETS, row.last), row.first, row.middle)
                    : new Trial(row.line, isIn(TARGETS, row.first), row.middle, row.last))
        .toList();
  }

  private void add(Line commented) {
    Line line = commented.withoutComment();
    List<String> fields = line.fields(3);
    if (fields.size() != 3) {
      String closedUp = SPACED_COMMA.matcher(line.text()).replaceAll(",");
      fields = new Line(line.file(), line.number(), closedUp).fields();
    }
    if (fields.size() != 3) {
      throw line.error("a trial has 3 fields, but this has %s; %s".formatted(fields.size(), SHAPE));
    }
    Row row =
        new Row(
            line.number(),
            ids(line, fields.get(0)),
            ids(line, fields.get(1)),
            ids(line, fields.get(2)));
    if (rows.isEmpty() && (isIn(HEADINGS, row.first) || isIn(HEADINGS, row.last))) {
      return;
    }
    String where = mayBeFirst == mayBeLast ? "first or last" : mayBeFirst ? "first" : "last";
    mayBeFirst &= isIn(TARGETS, row.first) || isIn(IMPOSTORS, row.first);
    mayBeLast &= isIn(TARGETS, row.last) || isIn(IMPOSTORS, row.last);
    if (!mayBeFirst && !mayBeLast) {
      throw line.error("the trial has no label in its %s field; %s".formatted(where, SHAPE));
    }
    rows.add(row);
  }

  private List<String> ids(Line line, String field) {
    return known.computeIfAbsent(
        field,
        text -> {
          List<String> ids = List.of(text.split(" *, *", -1));
          if (ids.contains("")) {
            throw line.error("there is no id beside a comma; " + SHAPE);
          }
          return ids;
        });
  }

  private static boolean isIn(Set<String> words, List<String> field) {
    return field.size() == 1 && words.contains(field.get(0).toLowerCase(Locale.ROOT));
  }
}
