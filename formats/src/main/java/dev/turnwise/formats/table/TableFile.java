package dev.turnwise.formats.table;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.TextFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table. Its header is the likeliest of the lines before the first row of numbers, so
 * titles and notes may stand above it. A row that cannot be read spoils no other.
 */
public final class TableFile implements Cursor<TableRow> {
  private static final int MAX_PREAMBLE = 200;
  private static final int SAMPLE_ROWS = 8;

  /** NumPy prints a few values to a line, and pandas keeps the line breaks inside the quotes. */
  private static final int MAX_LINES_IN_A_ROW = 1500;

  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?\\s*");

  private static final Pattern TOTALS = Pattern.compile("(?i)(grand )?totals?:?|sum");

  private final TextFile text;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final Deque<TableRow> ready = new ArrayDeque<>();
  private @Nullable Layout layout;
  private List<String> headings = List.of();
  private String previous = "";
  private boolean started;

  /** A line that may be the header. Known names count for it, and so do numbered columns. */
  private record Candidate(
      Line line, char separator, List<String> cells, int score, boolean namesEmbedding) {
    static Candidate of(Line line, char separator) {
      // numpy.savetxt writes its header as a comment.
      List<String> cells = Cells.split(line.text().replaceFirst("^\\s*#+ *", ""), separator);
      int known =
          (int) Arrays.stream(Column.values()).filter(column -> column.findIn(cells) >= 0).count();
      long numbers = cells.stream().filter(Numbers::isNumber).count();
      int numbered =
          Series.in(cells).stream()
              .filter(
                  series ->
                      series.prefix().isEmpty()
                          ? series.isComplete() && series.size() == numbers
                          : 2 * numbers < series.size())
              .mapToInt(Series::size)
              .sum();
      boolean namesEmbedding =
          numbered > 0 || (Column.EMBEDDING.findIn(cells) >= 0 && numbers == 0);
      return new Candidate(line, separator, cells, known + numbered, namesEmbedding);
    }

    boolean isData() {
      long numbers = cells.stream().filter(Numbers::isNumber).count();
      long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
      return !line.isBlankOrComment()
          && !namesEmbedding
          && (cells.stream().anyMatch(VectorCell::isList)
              || (numbers >= 2 && 2 * numbers >= filled));
    }
  }

  /** Takes the text over. */
  public TableFile(TextFile text) {
    this.text = text;
  }

  @Override
  public @Nullable TableRow next() {
    if (!started) {
      started = true;
      layout = findLayout();
    }
    if (layout == null || !ready.isEmpty()) {
      return ready.poll();
    }
    List<Line> gap = new ArrayList<>();
    for (Line line = nextRow(layout.separator());
        line != null;
        line = nextRow(layout.separator())) {
      List<String> cells = Cells.split(line.text(), layout.separator());
      if (cells.stream().allMatch(String::isEmpty)) {
        // This is how pandas writes a row of NaN. To pass over it would shift the times of the
        // rest.
        if (layout.goesByPosition() && cells.size() >= Math.max(2, layout.width())) {
          gap.add(line);
        }
      } else if (holdsData(line, cells, layout.width())) {
        previous = cells.get(0);
        for (Line empty : gap) {
          ready.add(layout.read(empty.place(), Cells.split(empty.text(), layout.separator())));
        }
        ready.add(layout.read(line.place(), cells));
        break;
      }
    }
    return ready.poll();
  }

  private boolean holdsData(Line line, List<String> cells, int width) {
    // A name may start with #, but only a row of data has the table's width.
    boolean comment = line.isBlankOrComment() && (cells.size() < width || !hasDigit(cells));
    // Files joined by cat repeat their header.
    return !comment && !cells.equals(headings) && !isTotals(cells.get(0));
  }

  /** Whether the row that starts so is a spreadsheet's sums, which are the last thing in it. */
  private boolean isTotals(String firstCell) {
    if (firstCell.equals(previous) || !TOTALS.matcher(firstCell).matches()) {
      return false;
    }
    Line following = nextLine();
    while (following != null && following.text().chars().noneMatch(Character::isDigit)) {
      following = nextLine();
    }
    putBack(following == null ? List.of() : List.of(following));
    return following == null;
  }

  /** Null for a text with nothing in it. */
  private @Nullable Layout findLayout() {
    Candidate header = null;
    List<Line> below = new ArrayList<>();
    char declared = 0;
    for (int i = 0; i < MAX_PREAMBLE; i++) {
      Line line = nextRow(header != null && header.namesEmbedding() ? header.separator() : ',');
      if (line == null) {
        break;
      }
      Matcher declaration = SEPARATOR_LINE.matcher(line.text());
      if (declaration.matches()) {
        declared = declaration.group(1).charAt(0);
        continue;
      }
      Candidate candidate =
          Candidate.of(line, declared != 0 ? declared : Cells.separatorOf(line.text()));
      below.add(line);
      if (header != null && header.namesEmbedding() && !line.isBlankOrComment()) {
        List<String> cells = Cells.split(line.text(), header.separator());
        if (cells.size() >= header.cells().size()
            && hasDigit(cells)
            && !candidate.namesEmbedding()) {
          return withHeader(header, below, cells);
        }
      }
      if (candidate.isData()
          && (header == null
              || !header.namesEmbedding()
              || header.separator() == candidate.separator())) {
        if (header != null && fits(header, candidate)) {
          return withHeader(header, below, candidate.cells());
        }
        Layout headless = withoutHeader(candidate);
        putBack(header == null ? below.subList(0, below.size() - 1) : List.of());
        return headless;
      }
      if (outranks(candidate, header)) {
        header = candidate;
        below.clear();
      }
    }
    return header == null ? null : withHeader(header, below, List.of());
  }

  private static boolean outranks(Candidate candidate, @Nullable Candidate header) {
    if (candidate.line().isBlankOrComment()
        ? !candidate.namesEmbedding()
        : candidate.cells().stream().allMatch(String::isEmpty)) {
      return false;
    }
    return header == null || candidate.score() >= header.score();
  }

  /** Tells a header from a title above a table that has none. */
  private static boolean fits(Candidate header, Candidate row) {
    if (header.separator() != row.separator()) {
      return false;
    }
    long filled = header.cells().stream().filter(cell -> !cell.isEmpty()).count();
    return header.line().isBlankOrComment()
        ? header.cells().size() == row.cells().size()
        : header.score() > 1 || header.namesEmbedding() || filled >= row.cells().size() - 1;
  }

  private Layout withHeader(Candidate header, List<Line> below, List<String> firstRow) {
    headings = header.cells();
    for (int i = below.size() - 1; i >= 0; i--) {
      List<String> cells = Cells.split(below.get(i).text(), header.separator());
      // A row of units has text, but no digit and no NaN.
      if (hasDigit(cells)
          || cells.stream().allMatch(String::isEmpty)
          || cells.stream().anyMatch(Numbers::isNumber)) {
        ahead.addFirst(below.get(i));
      }
    }
    if (header.score() == 0 && firstRow.isEmpty()) {
      throw NoEmbeddings.in(
          header.line().place(),
          Line.quote(header.line().text())
              + " starts neither a table of embeddings, nor JSON events, nor a Kaldi archive; check that it is the right file");
    }
    List<String> names = new ArrayList<>(headings);
    // R leaves out the heading of its row names.
    if (firstRow.size() == names.size() + 1
        && !firstRow.get(names.size()).isEmpty()
        && header.line().text().startsWith("\"")) {
      names.add(0, "");
    }
    // A header may name the embedding once, above the first of its many cells.
    if (firstRow.size() > names.size()
        && Column.EMBEDDING.isNamed(names.get(names.size() - 1))
        && Numbers.isNumber(firstRow.get(names.size()))) {
      int first = names.size() - 1;
      names.remove(first);
      IntStream.range(0, firstRow.size() - first).forEach(i -> names.add("embedding " + i));
    }
    return Layout.fromHeader(header.line(), names, firstRow, header.separator());
  }

  private Layout withoutHeader(Candidate first) {
    List<Line> sample = new ArrayList<>(List.of(first.line()));
    while (sample.size() < SAMPLE_ROWS) {
      Line line = nextRow(first.separator());
      if (line == null) {
        break;
      }
      sample.add(line);
    }
    putBack(sample);
    List<List<String>> rows =
        sample.stream().map(line -> Cells.split(line.text(), first.separator())).toList();
    return Layout.fromRows(first.line(), rows, first.separator());
  }

  private static boolean hasDigit(List<String> cells) {
    return cells.stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit));
  }

  /** A line, with those that its quotes reach over. A quote that is never closed reaches none. */
  private @Nullable Line nextRow(char separator) {
    Line first = nextLine();
    if (first == null || first.isBlankOrComment() || !Cells.isOpen(first.text(), separator)) {
      return first;
    }
    StringBuilder row = new StringBuilder(first.text());
    List<Line> taken = new ArrayList<>();
    for (Line line = nextLine();
        line != null;
        line = taken.size() < MAX_LINES_IN_A_ROW ? nextLine() : null) {
      taken.add(line);
      row.append('\n').append(line.text());
      if (line.text().indexOf('"') >= 0 && !Cells.isOpen(row.toString(), separator)) {
        return new Line(first.file(), first.number(), row.toString());
      }
    }
    putBack(taken);
    return first;
  }

  private void putBack(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      ahead.addFirst(lines.get(i));
    }
  }

  private @Nullable Line nextLine() {
    return ahead.isEmpty() ? text.nextVerbatim() : ahead.removeFirst();
  }

  @Override
  public void close() {
    text.close();
  }
}
