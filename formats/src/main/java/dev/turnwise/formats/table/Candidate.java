package dev.turnwise.formats.table;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import java.util.Arrays;
import java.util.List;

/**
 * A line near the top of a table, which may be a title, the header or the first row.
 *
 * @param known how many cells are known names of columns
 * @param series the numbered columns, if the line is a header
 */
record Candidate(Line line, char separator, List<String> cells, int known, List<Series> series) {
  static Candidate of(Line line, char separator) {
    // numpy.savetxt writes its header as a comment.
    List<String> cells = Cells.split(line.text().replaceFirst("^\\s*#+ *", ""), separator);
    int known =
        (int) Arrays.stream(Column.values()).filter(column -> column.findIn(cells) >= 0).count();
    long numbers = numbersIn(cells);
    List<Series> series =
        Series.in(cells).stream()
            .filter(
                found ->
                    found.prefix().isEmpty()
                        ? found.size() == numbers && found.looksCounted()
                        : 2 * numbers < found.size())
            .toList();
    return new Candidate(line, separator, cells, known, series);
  }

  private static long numbersIn(List<String> cells) {
    return cells.stream().filter(Numbers::isNumber).count();
  }

  int score() {
    return known + series.stream().mapToInt(Series::size).sum();
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Not so a title that merely has the word in it, with spaces or empty cells around it. */
  boolean namesEmbedding() {
    boolean standsAlone = cells.size() == 1 || (separator == ' ' ? known > 2 : filled() > 1);
    return !series.isEmpty()
        || (standsAlone && Column.EMBEDDING.findIn(cells) >= 0 && numbersIn(cells) == 0);
  }

  /** Whether a row has an embedding where this, as the header, says. */
  boolean describes(List<String> row) {
    if (!namesEmbedding() || row.size() < filled()) {
      return false;
    }
    if (!series.isEmpty()
        && series.get(0).members().stream()
            .allMatch(
                member ->
                    member.column() < row.size() && Numbers.isNumber(row.get(member.column())))) {
      return true;
    }
    int at = Column.EMBEDDING.findIn(cells);
    return at >= 0 && at < row.size() && (VectorCell.isVector(row.get(at)) || spreadsOver(row));
  }

  /** Whether this names the embedding once, above the first of its many cells. */
  boolean spreadsOver(List<String> row) {
    int last = cells.size() - 1;
    return row.size() > cells.size()
        && known == filled()
        && Column.EMBEDDING.isNamed(cells.get(last))
        && numbersIn(row.subList(last, last + 2)) == 2;
  }

  /** Whether this looks like a row, whatever stands above it. */
  boolean isData() {
    long numbers = numbersIn(cells);
    return !line.isBlankOrComment()
        && !namesEmbedding()
        && (cells.stream().anyMatch(VectorCell::isList)
            || (numbers >= 2 && 2 * numbers >= filled()));
  }

  /** Whether this is so plainly a header that {@code 1,2,3} below it is a row. */
  boolean isPlainlyAbove(Candidate row) {
    return known > 1 && filled() == row.cells.size() && row.known == 0 && numbersIn(row.cells) > 1;
  }

  /** Whether nothing but a name is here, as in a row that the extractor failed on. */
  boolean hasNoValue() {
    return cells.size() > 1 && cells.stream().skip(1).allMatch(VectorCell::isMissing);
  }

  /** Whether a line above this row is a row too, whose embedding is missing or damaged. */
  boolean follows(Line above) {
    List<String> other = Cells.split(above.text(), separator);
    if (Cells.areEmpty(other)
        || (above.isBlankOrComment() && !VectorCell.isMissing(other.get(0)))
        || isUnderSeriesHeader(other)
        || of(above, separator).namesEmbedding()) {
      return false;
    }
    boolean onlyValues = other.stream().skip(1).allMatch(VectorCell::isValue);
    String first = other.get(0);
    if (!Headerless.isName(cells.get(0))) {
      return onlyValues ? VectorCell.isValue(first) : isAsWide(other) && Numbers.isNumber(first);
    }
    // A spreadsheet pads a title with empty cells, but a title has words and an id has none.
    boolean couldBeId =
        (!first.contains(" ") || cells.get(0).contains(" ")) && !Column.EMBEDDING.isNamed(first);
    return (onlyValues && couldBeId && isAsWide(other))
        || first.replaceAll("\\d+", "0").equals(cells.get(0).replaceAll("\\d+", "0"));
  }

  /** Over a series of lists pandas writes {@code 0}, after an empty cell for the index. */
  private boolean isUnderSeriesHeader(List<String> above) {
    return (above.equals(List.of("0")) || above.equals(List.of("", "0")))
        && isAsWide(above)
        && VectorCell.isList(cells.get(cells.size() - 1));
  }

  private boolean isAsWide(List<String> other) {
    return other.size() == cells.size();
  }

  /** Tells a header from a title above a table that has none. */
  boolean couldHead(Candidate row) {
    if (separator != row.separator) {
      return false;
    }
    return line.isBlankOrComment()
        ? cells.size() == row.cells.size()
        : score() > 1
            || row.isUnderSeriesHeader(cells)
            || (cells.size() == row.cells.size() && filled() > 1 && filled() >= cells.size() - 1);
  }
}
