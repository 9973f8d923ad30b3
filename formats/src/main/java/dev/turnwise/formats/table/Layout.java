package dev.turnwise.formats.table;

import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.Seconds;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which cell of a row holds what. */
final class Layout {
  private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  private final List<String> headings;
  private final char separator;
  private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
  private final Map<Column, Double> unitsPerSecond = new EnumMap<>(Column.class);

  /** The embedding's columns; none if it is in one cell. */
  private int[] values = {};

  private Layout(List<String> headings, char separator) {
    this.headings = headings;
    this.separator = separator;
  }

  /** The layout that a header gives, helped by the first row, which is empty if there is none. */
  static Layout fromHeader(
      Line header, List<String> headings, List<String> firstRow, char separator) {
    Layout layout = new Layout(headings, separator);
    for (Column column : Column.values()) {
      layout.find(column, header);
    }
    layout.findEmbedding(header, firstRow);
    if (!layout.has(Column.ID)
        && !firstRow.isEmpty()
        && headings.get(0).isEmpty()
        && !Numbers.isNumber(firstRow.get(0))) {
      layout.columns.put(Column.ID, 0);
    }
    int id = Column.idIn(headings);
    if (id >= 0) {
      layout.columns.putIfAbsent(Column.ID, id);
    }
    if (layout.has(Column.START) && !layout.has(Column.END) && !layout.has(Column.DURATION)) {
      throw header.error("there is a start column, but no end or duration; add one");
    }
    if (layout.has(Column.END) && !layout.has(Column.START)) {
      throw header.error("there is an end column, but none named start; add or rename one");
    }
    return layout;
  }

  /** Rows that are an embedding alone, after an id if {@code from} is 1. */
  static Layout unnamed(int from, int width, boolean inOneCell, char separator) {
    Layout layout = new Layout(Collections.nCopies(width, ""), separator);
    if (from == 1) {
      layout.columns.put(Column.ID, 0);
    }
    if (inOneCell) {
      layout.columns.put(Column.EMBEDDING, from);
    } else {
      layout.values = IntStream.range(from, width).toArray();
    }
    return layout;
  }

  private void find(Column column, Line header) {
    int at = column.findIn(headings);
    if (at < 0) {
      return;
    }
    String heading = headings.get(at);
    if (headings.stream().filter(heading::equalsIgnoreCase).count() > 1) {
      throw header.error("the column " + Line.quote(heading) + " comes twice; keep one");
    }
    columns.put(column, at);
    unitsPerSecond.put(column, Column.unitsPerSecond(heading));
  }

  private void findEmbedding(Line header, List<String> firstRow) {
    List<Series> series =
        Series.in(headings).stream()
            .filter(candidate -> holdsNumbers(candidate, firstRow))
            .toList();
    String named = cell(firstRow, Column.EMBEDDING);
    if (has(Column.EMBEDDING)
        && (series.isEmpty()
            ? !Numbers.isNumber(named) || named.equalsIgnoreCase("nan")
            : VectorCell.isList(named))) {
      return;
    }
    columns.remove(Column.EMBEDDING);
    int[] lists =
        IntStream.range(0, Math.min(firstRow.size(), headings.size()))
            .filter(i -> VectorCell.isList(firstRow.get(i)) && !columns.containsValue(i))
            .toArray();
    if (series.isEmpty()
        ? lists.length > 1
        : series.size() > 1 && series.get(0).size() == series.get(1).size()) {
      throw header.error(
          "more than one embedding is in each row; keep one, or name its column embedding");
    } else if (!series.isEmpty()) {
      values = series.get(0).columns(header);
    } else if (lists.length == 1) {
      columns.put(Column.EMBEDDING, lists[0]);
    } else {
      throw NoEmbeddings.in(
          header.place(),
          "the header "
              + Line.quote(header.text())
              + " names no embedding; name one column embedding, or number many: e0,e1,...");
    }
  }

  private static boolean holdsNumbers(Series series, List<String> row) {
    return series.members().stream()
        .map(member -> member.column() < row.size() ? row.get(member.column()) : "")
        .anyMatch(cell -> cell.isEmpty() || Numbers.isNumber(cell));
  }

  char separator() {
    return separator;
  }

  List<String> headings() {
    return headings;
  }

  /**
   * Whether a line that starts with # is no comment, but a row that starts with a name or a NaN.
   */
  boolean isRow(List<String> cells) {
    if (VectorCell.isMissing(cells.get(0))) {
      return true;
    }
    boolean startsWithName =
        columns.getOrDefault(Column.STREAM, -1) == 0
            || columns.getOrDefault(Column.ID, -1) == 0
            || columns.getOrDefault(Column.SPEAKER, -1) == 0;
    return startsWithName && !cells.get(0).startsWith("# ") && read("", cells).fault() == null;
  }

  /** Whether a line between the header and the first good row holds units or a note. */
  boolean isRemark(List<String> cells) {
    return !Cells.areEmpty(cells)
        && !Cells.haveDigit(cells)
        && cells.stream().noneMatch(Numbers::isNumber)
        && !isFailedWindow(cells);
  }

  /** A row whose embedding is missing has no digit, but to drop it would shift the later times. */
  private boolean isFailedWindow(List<String> cells) {
    return !has(Column.START)
        && cells.size() == width()
        && (values.length == 0
            ? VectorCell.isMissing(cell(cells, Column.EMBEDDING))
            : IntStream.of(values).mapToObj(cells::get).allMatch(VectorCell::isMissing));
  }

  int width() {
    return headings.size();
  }

  /** Whether only its number tells a row from the others. */
  boolean goesByPosition() {
    return !has(Column.START) && !has(Column.ID);
  }

  TableRow read(String place, List<String> cells) {
    String id = text(cells, Column.ID);
    try {
      checkWidth(cells);
      String stream = has(Column.STREAM) ? cell(cells, Column.STREAM) : null;
      return new TableRow(
          place,
          vector(cells),
          id,
          stream,
          text(cells, Column.SPEAKER),
          span(cells),
          variance(cells),
          null);
    } catch (RejectedEventException e) {
      return TableRow.faulty(place, id, e);
    }
  }

  /** Empty cells at the end of a row, or of the header, do not count. */
  private void checkWidth(List<String> cells) {
    boolean fits =
        cells.size() >= width()
            ? cells.subList(width(), cells.size()).stream().allMatch(String::isEmpty)
            : (values.length == 0 || values[values.length - 1] < cells.size())
                && headings.subList(cells.size(), width()).stream().allMatch(String::isEmpty);
    if (!fits) {
      throw Rejection.WRONG_DIMENSION.because(
          "the row has %s cells, but the table has %s columns; give every row the same, and quote cells that hold the separator"
              .formatted(cells.size(), width()));
    }
  }

  private float[] vector(List<String> cells) {
    if (values.length == 0) {
      return VectorCell.parse(cell(cells, Column.EMBEDDING));
    }
    float[] vector = new float[values.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = VectorCell.value(cells.get(values[i]));
    }
    return vector;
  }

  private @Nullable Span span(List<String> cells) {
    if (!has(Column.START)) {
      return null;
    }
    double start = seconds(cells, Column.START);
    return new Span(
        start,
        has(Column.END)
            ? seconds(cells, Column.END)
            : Seconds.plus(start, 1, seconds(cells, Column.DURATION)));
  }

  private double seconds(List<String> cells, Column column) {
    String text = cell(cells, column);
    String what = headings.get(columns.getOrDefault(column, 0)) + " is " + Line.quote(text);
    boolean usesPoints =
        separator == ',' || (values.length > 0 && cells.get(values[0]).contains("."));
    if (usesPoints && THOUSANDS_OR_DECIMAL.matcher(text).matches()) {
      throw Rejection.BAD_TIMES.because(
          what + ", where the comma may mark thousands or decimals; write it without a comma");
    }
    try {
      return Seconds.parse(text) / unitsPerSecond.getOrDefault(column, 1.0);
    } catch (NumberFormatException e) {
      throw (text.isEmpty() ? Rejection.MISSING_FIELD : Rejection.BAD_TIMES)
          .because(what + ", which is no time; " + Seconds.CURE);
    }
  }

  private double variance(List<String> cells) {
    String text = cell(cells, Column.VARIANCE);
    try {
      return text.isEmpty() ? 0 : Numbers.parseDouble(text);
    } catch (NumberFormatException e) {
      throw Rejection.BAD_FIELD.because(
          "variance is " + Line.quote(text) + "; give a number, or nothing");
    }
  }

  private boolean has(Column column) {
    return columns.containsKey(column);
  }

  private String cell(List<String> cells, Column column) {
    int at = columns.getOrDefault(column, Integer.MAX_VALUE);
    return at < cells.size() ? cells.get(at) : "";
  }

  private @Nullable String text(List<String> cells, Column column) {
    String text = cell(cells, column);
    return text.isEmpty() ? null : text;
  }
}
