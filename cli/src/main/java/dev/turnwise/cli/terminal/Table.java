package dev.turnwise.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns of safe text: names on the left, then numbers, flush right. */
public final class Table {
  private final int nameColumns;
  private final int[] widths;
  private final List<List<String>> rows = new ArrayList<>();

  /** The first {@code nameColumns} columns are flush left. */
  public Table(int nameColumns, String... header) {
    this.nameColumns = nameColumns;
    this.widths = new int[header.length];
    row(header);
  }

  public Table row(String... cells) {
    List<String> row = Arrays.stream(cells).map(Text::safe).toList();
    for (int i = 0; i < row.size(); i++) {
      widths[i] = Math.max(widths[i], Text.width(row.get(i)));
    }
    rows.add(row);
    return this;
  }

  public void print(PrintWriter out) {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(widths[i] - Text.width(row.get(i)));
        line.append(i < nameColumns ? row.get(i) + padding : padding + row.get(i)).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
