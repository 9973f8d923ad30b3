package dev.turnwise.formats.trials;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.annotation.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads {@code LABEL ENROLL[,ENROLL…] TEST[,TEST…]} or {@code ENROLL TEST LABEL}, also as CSV. The
 * whole file decides which, because an id can look like a label.
 */
public final class TrialList {
  private static final String SHAPE =
      "write 1|0 ENROLL[,ENROLL...] TEST[,TEST...], or ENROLL TEST target|nontarget";
  private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;|\"]*|\"?sep=.\"?");
  private static final int MAX_PREAMBLE = 10;

  /** An unlabelled trial has nothing first. */
  private record Row(long line, List<String> first, List<String> middle, List<String> last) {}

  /** Lists of millions of trials name the same few utterances, so each field is kept once. */
  private final Map<String, List<String>> known = new HashMap<>();

  private final List<Row> rows = new ArrayList<>();
  private boolean mayBeFirst = true;
  private boolean mayBeLast = true;
  private boolean labelled;

  private TrialList() {}

  /** At least one trial, in the file's order. They must have labels. */
  public static List<Trial> read(Path path) {
    TrialList list = of(path);
    if (!list.labelled) {
      throw new BadInputException(InputFile.name(path), "the trials have no labels; " + SHAPE);
    }
    return list.trials();
  }

  /** Also reads a list of {@code ENROLL TEST} alone. */
  @Internal
  public static TrialList of(Path path) {
    TrialList list = new TrialList();
    try (TextFile text = TextFile.open(InputFile.openRaw(path), InputFile.name(path))) {
      // Not trimmed: a tab at the start is an empty cell.
      list.addAll(
          Cursors.filter(
              Cursors.map(Cursors.of(text::nextVerbatim, () -> {}), Line::withoutComment),
              line -> !line.isBlankOrComment() && !EMPTY_ROW.matcher(line.text()).matches()));
    }
    if (list.rows.isEmpty()) {
      throw new BadInputException(InputFile.name(path), "the list has no trial; " + SHAPE);
    }
    return list;
  }

  /** Without labels, {@link Trial#target} means nothing. */
  @Internal
  public boolean isLabelled() {
    return labelled;
  }

  /** At least one, in the file's order. */
  @Internal
  public List<Trial> trials() {
    // Where both ends could be labels, a word is surer than a digit.
    boolean labelIsLast =
        labelled && mayBeLast && (!mayBeFirst || !Numbers.isNumber(rows.get(0).last.get(0)));
    return rows.stream()
        .map(
            row ->
                labelIsLast
                    ? new Trial(
                        row.line, isIn(TrialColumns.TARGET, row.last), row.first, row.middle)
                    : new Trial(
                        row.line, isIn(TrialColumns.TARGET, row.first), row.middle, row.last))
        .toList();
  }

  /** A title may stand above the header. */
  private void addAll(Cursor<Line> lines) {
    List<Line> top = new ArrayList<>();
    for (Line line; top.size() < MAX_PREAMBLE && (line = lines.next()) != null; ) {
      top.add(line);
    }
    for (int i = 0; i < top.size(); i++) {
      TrialColumns header = TrialColumns.ofHeader(top.get(i));
      List<Line> below = top.subList(i + 1, top.size());
      // In "enroll test target" the last word is a label, unless labels of another kind follow.
      if (TrialColumns.ofLabelled(top.get(i)) != null
          && (header == null || !header.headsDigits(below))) {
        break;
      }
      if (header != null) {
        Cursors.after(below, lines).drain(line -> add(line, header));
        return;
      }
    }
    if (!top.isEmpty()) {
      TrialColumns columns = TrialColumns.ofTrial(top.get(0));
      Cursors.after(top, lines).drain(line -> add(line, columns));
    }
  }

  private void add(Line line, TrialColumns columns) {
    List<String> fields = columns.fields(line);
    labelled = rows.isEmpty() ? fields.size() != 2 : labelled;
    int count = labelled ? 3 : 2;
    if (fields.size() != count) {
      throw line.error(
          "a trial has %s fields, but this has %s; %s".formatted(count, fields.size(), SHAPE));
    }
    Row row =
        new Row(
            line.number(),
            labelled ? ids(line, fields.get(0)) : List.of(),
            ids(line, fields.get(count - 2)),
            ids(line, fields.get(count - 1)));
    String where = mayBeFirst == mayBeLast ? "first or last" : mayBeFirst ? "first" : "last";
    mayBeFirst &= isIn(TrialColumns.ANY_LABEL, row.first);
    mayBeLast &= columns.chosen().isEmpty() && isIn(TrialColumns.ANY_LABEL, row.last);
    if (labelled && !mayBeFirst && !mayBeLast) {
      throw line.error(
          columns.chosen().isEmpty()
              ? "the trial has no label in its %s field; %s".formatted(where, SHAPE)
              : "the label is "
                  + Line.quote(fields.get(0))
                  + "; write 1 or 0, or target or nontarget");
    }
    rows.add(row);
  }

  private List<String> ids(Line line, String field) {
    return known.computeIfAbsent(
        field,
        text -> {
          List<String> ids = List.of(text.split(" *, *", -1));
          if (ids.contains("")) {
            throw line.error(
                (text.isEmpty() ? "a field is empty; " : "there is no id beside a comma; ")
                    + SHAPE);
          }
          return ids;
        });
  }

  private static boolean isIn(Pattern words, List<String> field) {
    return field.size() == 1 && words.matcher(field.get(0)).matches();
  }
}
