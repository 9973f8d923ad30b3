package dev.turnwise.formats.table;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's rows as text, with a way to look ahead. */
final class TableLines {
  /** NumPy prints a few values to a line, and pandas keeps the line breaks inside the quotes. */
  private static final int MAX_LINES_IN_A_ROW = 1500;

  private final TextFile text;
  private final Deque<Line> ahead = new ArrayDeque<>();

  TableLines(TextFile text) {
    this.text = text;
  }

  /** A line, with those that its quotes reach over. A quote that is never closed reaches none. */
  @Nullable Line next(char separator) {
    Line first = nextLine();
    if (first == null || first.isBlankOrComment() || !Cells.isOpen(first.text(), separator)) {
      return first;
    }
    StringBuilder row = new StringBuilder(first.text());
    List<Line> taken = new ArrayList<>();
    for (Line line; taken.size() < MAX_LINES_IN_A_ROW && (line = nextLine()) != null; ) {
      taken.add(line);
      row.append('\n').append(line.text());
      if (line.text().indexOf('"') >= 0) {
        if (Cells.closesWell(line.text(), separator) && !Cells.isOpen(row.toString(), separator)) {
          return new Line(first.file(), first.number(), row.toString());
        }
        break;
      }
    }
    putBack(taken);
    return first;
  }

  /** These come next again, in their order. */
  void putBack(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      ahead.addFirst(lines.get(i));
    }
  }

  private @Nullable Line nextLine() {
    return ahead.isEmpty() ? text.nextVerbatim() : ahead.removeFirst();
  }
}
