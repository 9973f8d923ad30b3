package dev.turnwise.formats.table;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.annotation.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a table. One that cannot be read spoils no other. */
public final class TableFile implements Cursor<TableRow> {
  private static final Pattern TOTALS = Pattern.compile("(?i)(grand )?totals?:?|sum");

  private final TextFile text;
  private final TableLines lines;
  private final double unitsPerSecond;
  private final boolean skims;
  private final Deque<TableRow> ready = new ArrayDeque<>();
  private @Nullable Layout layout;
  private String lastFirstCell = "";
  private boolean started;

  /** Takes the text over. */
  public TableFile(TextFile text) {
    this(text, 1, false);
  }

  /**
   * @param unitsPerSecond of the times
   * @param skims whether the embeddings are left out
   */
  @Internal
  public TableFile(TextFile text, double unitsPerSecond, boolean skims) {
    this.skims = skims;
    this.unitsPerSecond = unitsPerSecond;
    this.text = text;
    this.lines = new TableLines(text);
  }

  @Override
  public @Nullable TableRow next() {
    if (!started) {
      started = true;
      layout = HeaderSearch.layoutOf(lines, unitsPerSecond);
    }
    if (layout != null && ready.isEmpty()) {
      readOn(layout);
    }
    return ready.poll();
  }

  private void readOn(Layout table) {
    List<TableRow> gap = new ArrayList<>();
    for (Line line; (line = lines.next(table.separator())) != null; ) {
      List<String> cells = Cells.split(line.text(), table.separator());
      if (Cells.areEmpty(cells)) {
        // So pandas writes a row of NaN. To pass over it would shift the times of the rest.
        if (table.goesByPosition() && isAsWide(line, cells, table)) {
          gap.add(table.read(line.place(), Collections.nCopies(table.width(), "")));
        }
      } else if (holdsData(line, cells, table)) {
        lastFirstCell = cells.get(0);
        ready.addAll(gap);
        ready.add(table.read(line.place(), cells, skims));
        return;
      }
    }
  }

  private static boolean isAsWide(Line empty, List<String> cells, Layout table) {
    if (table.width() == 1) {
      return empty.text().equals("\"\"");
    }
    return table.separator() == ' '
        ? empty.text().equals(" ".repeat(table.width() - 1))
        : cells.size() >= table.width();
  }

  private boolean holdsData(Line line, List<String> cells, Layout table) {
    boolean comment = line.isBlankOrComment() && !table.isRow(cells);
    // Files joined by cat repeat their header.
    return !comment
        && !cells.equals(table.headings())
        && !isTotals(cells.get(0), table.separator());
  }

  /** Whether the row that starts so is a spreadsheet's sums, which are the last thing in it. */
  private boolean isTotals(String firstCell, char separator) {
    if (firstCell.equals(lastFirstCell) || !TOTALS.matcher(firstCell).matches()) {
      return false;
    }
    for (Line line; (line = lines.next(separator)) != null; ) {
      if (Cells.haveDigit(List.of(line.text()))) {
        lines.putBack(List.of(line));
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    text.close();
  }
}
