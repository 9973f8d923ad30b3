package dev.turnwise.formats.table;

import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.text.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's layout. The header is the likeliest of the lines before the first row of numbers,
 * so titles and notes may stand above it.
 */
final class HeaderSearch {
  private static final int MAX_PREAMBLE = 200;
  private static final int MAX_LINES = 100_000;
  private static final int SAMPLE_ROWS = 8;
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?\\s*");

  private final TableLines lines;
  private final double unitsPerSecond;
  private final List<Line> seen = new ArrayList<>();
  private int firstBelowBest;
  private int preamble;
  private @Nullable Candidate best;
  private @Nullable Character declared;

  private HeaderSearch(TableLines lines, double unitsPerSecond) {
    this.lines = lines;
    this.unitsPerSecond = unitsPerSecond;
  }

  /** Leaves the lines at the first row. Null for a text with nothing in it. */
  static @Nullable Layout layoutOf(TableLines lines, double unitsPerSecond) {
    return new HeaderSearch(lines, unitsPerSecond).search();
  }

  private @Nullable Layout search() {
    while (preamble < MAX_PREAMBLE) {
      Line line = lines.next(best != null && best.namesEmbedding() ? best.separator() : ',');
      if (line == null) {
        break;
      }
      if (seen.size() == MAX_LINES) {
        throw line.error("no embedding has come up to this line; check that it is the right file");
      }
      Matcher declaration = SEPARATOR_LINE.matcher(line.text());
      if (declaration.matches()) {
        declared = declaration.group(1).charAt(0);
        preamble++;
        continue;
      }
      Layout layout = consider(line);
      if (layout != null) {
        return layout;
      }
    }
    return best == null ? null : withHeader(best, List.of());
  }

  /** The layout, if this line is the first row. */
  private @Nullable Layout consider(Line line) {
    Candidate header = best;
    seen.add(line);
    if (header != null && !line.isBlankOrComment()) {
      List<String> cells = Cells.split(line.text(), header.separator());
      if (header.describes(cells)) {
        return withHeader(header, cells);
      }
    }
    Candidate candidate =
        Candidate.of(line, declared != null ? declared : Cells.separatorOf(line.text()));
    if (candidate.isData()
        || (header != null && !line.isBlankOrComment() && header.isPlainlyAbove(candidate))) {
      if (header != null && header.couldHead(candidate) && !candidate.follows(header.line())) {
        return withHeader(header, candidate.cells());
      }
      boolean headerIsSure =
          header != null
              && header.namesEmbedding()
              && header.score() > 1
              && !header.line().isBlankOrComment();
      preamble++;
      return headerIsSure ? null : withoutHeader(candidate);
    }
    boolean eligible =
        line.isBlankOrComment() ? candidate.namesEmbedding() : candidate.filled() > 0;
    preamble += eligible && !candidate.hasNoValue() ? 1 : 0;
    if (eligible && (header == null || candidate.score() >= header.score())) {
      best = candidate;
      firstBelowBest = seen.size();
    }
    return null;
  }

  private Layout withHeader(Candidate header, List<String> firstRow) {
    if (header.score() == 0 && firstRow.isEmpty()) {
      throw NoEmbeddings.in(
          header.line().file(),
          "this is not a table of embeddings, JSON events or a Kaldi archive; check that it is the right file");
    }
    List<String> names = new ArrayList<>(header.cells());
    if (header.spreadsOver(firstRow)) {
      names.remove(names.size() - 1);
      IntStream.range(0, firstRow.size() - names.size()).forEach(i -> names.add("embedding " + i));
    } else if (firstRow.size() == names.size() + 1
        && !firstRow.get(names.size()).isEmpty()
        && (header.line().text().startsWith("\"")
            || (header.line().text().startsWith(" ") && firstRow.get(0).equals("0")))) {
      // R leaves out the heading of its row names, and so does pandas when it prints its index.
      names.add(0, "");
    }
    Layout layout = Layout.fromHeader(header, names, firstRow, unitsPerSecond);
    List<Line> below = new ArrayList<>(seen.subList(firstBelowBest, seen.size()));
    below.removeIf(line -> layout.isRemark(Cells.split(line.text(), header.separator())));
    lines.putBack(below);
    return layout;
  }

  private Layout withoutHeader(Candidate first) {
    List<Line> sample = new ArrayList<>(List.of(first.line()));
    for (Line line;
        sample.size() < SAMPLE_ROWS && (line = lines.next(first.separator())) != null; ) {
      sample.add(line);
    }
    lines.putBack(sample);
    lines.putBack(failedRowsAbove(first));
    List<List<String>> rows =
        sample.stream()
            .filter(line -> !line.isBlankOrComment())
            .map(line -> Cells.split(line.text(), first.separator()))
            .toList();
    return Headerless.layoutOf(first.line(), rows, first.separator());
  }

  /** To take these for a title would hide them, and shift the times of all other rows. */
  private List<Line> failedRowsAbove(Candidate first) {
    int last = seen.size() - 1;
    int top = last;
    while (top > 0 && (first.follows(seen.get(top - 1)) || isGap(seen.get(top - 1), first))) {
      top--;
    }
    // Under a title, a spreadsheet's empty row is spacing.
    while (top > 0 && top < last && isGap(seen.get(top), first)) {
      top++;
    }
    return seen.subList(top, last);
  }

  private static boolean isGap(Line line, Candidate first) {
    return !first.follows(line)
        && (line.isBlankOrComment() || Cells.areEmpty(Cells.split(line.text(), first.separator())));
  }
}
