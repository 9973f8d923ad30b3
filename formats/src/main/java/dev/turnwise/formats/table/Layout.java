package dev.turnwise.formats.table;

import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.event.MisreadBytes;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.model.event.Rejection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which cell of a row holds what. */
final class Layout {
  private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  private final List<String> headings;
  private final char separator;
  private final Fields fields;

  /** The embedding's cell; -1 if it has many. */
  private int embedding;

  /** The embedding's columns; none if it is in one cell. */
  private int[] values = {};

  private Layout(List<String> headings, boolean idIsFirst, char separator, double unitsPerSecond) {
    this.headings = headings;
    this.separator = separator;
    List<String> names = new ArrayList<>(headings);
    if (idIsFirst) {
      names.set(0, "id");
    }
    fields = new Fields(names, unitsPerSecond);
    embedding = fields.at(Column.EMBEDDING);
  }

  /** The layout that a header gives, helped by the first row, which is empty if there is none. */
  static Layout fromHeader(
      Candidate header, List<String> headings, List<String> firstRow, double unitsPerSecond) {
    boolean idIsFirst =
        Column.ID.findIn(headings) < 0
            && !firstRow.isEmpty()
            && headings.get(0).isEmpty()
            && !Numbers.isNumber(firstRow.get(0));
    Layout layout = new Layout(headings, idIsFirst, header.separator(), unitsPerSecond);
    Line line = header.line();
    for (Column column : Column.values()) {
      String heading = layout.fields.nameOf(column);
      if (layout.has(column) && headings.stream().filter(heading::equalsIgnoreCase).count() > 1) {
        throw line.error("the column " + Line.quote(heading) + " comes twice; keep one");
      }
    }
    layout.findEmbedding(line, firstRow);
    if (layout.has(Column.START) && !layout.fields.hasTimes()) {
      throw line.error("there is a start column, but no end or duration; add one");
    }
    if (layout.has(Column.END) && !layout.has(Column.START)) {
      throw line.error("there is an end column, but none named start; add or rename one");
    }
    return layout;
  }

  /** Rows that are an embedding alone, after an id if {@code from} is 1. */
  static Layout unnamed(int from, int width, boolean inOneCell, char separator) {
    Layout layout = new Layout(Collections.nCopies(width, ""), from == 1, separator, 1);
    if (inOneCell) {
      layout.embedding = from;
    } else {
      layout.values = IntStream.range(from, width).toArray();
    }
    return layout;
  }

  private void findEmbedding(Line header, List<String> firstRow) {
    List<Series> series =
        Series.in(headings).stream()
            .filter(candidate -> holdsNumbers(candidate, firstRow))
            .toList();
    String named = cell(firstRow, embedding);
    if (embedding >= 0
        && (series.isEmpty()
            ? !Numbers.isNumber(named) || named.equalsIgnoreCase("nan")
            : VectorCell.isList(named))) {
      return;
    }
    int[] lists =
        IntStream.range(0, Math.min(firstRow.size(), headings.size()))
            .filter(i -> VectorCell.isList(firstRow.get(i)) && !fields.uses(i))
            .toArray();
    if (series.isEmpty()
        ? lists.length > 1
        : series.size() > 1 && series.get(0).size() == series.get(1).size()) {
      throw header.error(
          "more than one embedding is in each row; keep one, or name its column embedding");
    } else if (!series.isEmpty()) {
      embedding = -1;
      values = series.get(0).columns(header);
    } else if (lists.length == 1) {
      embedding = lists[0];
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
        Stream.of(Column.STREAM, Column.ID, Column.SPEAKER).anyMatch(name -> fields.at(name) == 0);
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
            ? VectorCell.isMissing(cell(cells, embedding))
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
    return read(place, cells, false);
  }

  /** To skim is to leave out the embedding, which is most of the work. */
  TableRow read(String place, List<String> cells, boolean skims) {
    return fields.row(
        place,
        at -> cell(cells, at),
        () -> {
          checkWidth(cells);
          float[] vector = skims ? new float[0] : vector(cells);
          checkCommas(cells, Column.START);
          checkCommas(cells, has(Column.END) ? Column.END : Column.DURATION);
          return vector;
        });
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
      return MisreadBytes.checked("the embedding", VectorCell.parse(cell(cells, embedding)));
    }
    float[] vector = new float[values.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = VectorCell.value(cells.get(values[i]));
    }
    return vector;
  }

  private void checkCommas(List<String> cells, Column time) {
    String text = cell(cells, fields.at(time));
    boolean usesPoints =
        separator == ',' || (values.length > 0 && cells.get(values[0]).contains("."));
    if (has(Column.START) && usesPoints && THOUSANDS_OR_DECIMAL.matcher(text).matches()) {
      throw Rejection.BAD_TIMES.because(
          "%s is %s, where the comma may mark thousands or decimals; write it without a comma"
              .formatted(fields.nameOf(time), Line.quote(text)));
    }
  }

  private boolean has(Column column) {
    return fields.has(column);
  }

  private static String cell(List<String> cells, int at) {
    return at >= 0 && at < cells.size() ? cells.get(at) : "";
  }
}
