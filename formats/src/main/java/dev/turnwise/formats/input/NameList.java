package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.table.Cells;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A file of ids or speakers, as lines: text, an {@code .npy}, or an array of an {@code .npz}. The
 * cells of a CSV are given with tabs between them, and without a header or an index.
 */
final class NameList {

  private final Content content;
  private final Column wanted;
  private final byte[] head;

  NameList(Content content, Column wanted) {
    this.content = content.rereadable();
    this.wanted = wanted;
    this.head = content.head();
  }

  /** Whether each line is one name, whatever spaces it has. */
  boolean isArray() {
    return NpyHeader.starts(head) || Npz.starts(head);
  }

  Cursor<Line> lines() {
    if (!isArray()) {
      return textLines();
    }
    NpyArray array = Npz.starts(head) ? member() : NpyArray.open(content.open(), content);
    NpyHeader header = array.header();
    if (header.axes().size() > 1) {
      array.close();
      throw new BadInputException(
          array.place(), "holds " + header + "; give a list with one name for each row");
    }
    long total = header.count();
    AtomicLong count = new AtomicLong();
    return Cursors.of(
        () ->
            count.get() == total
                ? null
                : new Line(array.place(), count.incrementAndGet(), array.nextText()),
        array::close);
  }

  private NpyArray member() {
    List<String> names = List.copyOf(Npz.headers(content.location()).keySet());
    int at = names.size() == 1 ? 0 : wanted.findIn(names);
    return Npz.array(
        content.location(), at >= 0 ? names.get(at) : wanted == Column.ID ? "ids" : "speakers");
  }

  private Cursor<Line> textLines() {
    TextFile text = TextFile.open(content.open(), content);
    Line first = text.next();
    if (first == null) {
      return text;
    }
    boolean table = Format.ofName(content.location().name()) == Format.TABLE;
    char found = Cells.separatorOf(first.text());
    char separator = found == ' ' ? '\t' : found;
    Function<Line, List<String>> cells =
        table ? line -> Cells.split(line.text(), separator) : Line::fields;
    List<String> headings = cells.apply(first);
    List<Integer> chosen =
        Stream.of(Column.ID, wanted)
            .distinct()
            .map(column -> column.findIn(headings))
            .filter(at -> at >= 0)
            .toList();
    // Outside a table, "Speaker 1" is a name and not a header.
    boolean named =
        table
            || headings.stream()
                .allMatch(word -> Column.ID.isNamed(word) || Column.SPEAKER.isNamed(word));
    if (named && wanted.findIn(headings) >= 0) {
      return table
          ? Cursors.map(text, line -> withCells(line, pick(cells.apply(line), chosen)))
          : text;
    }
    Cursor<Line> rows = Cursors.after(List.of(first), text);
    return table ? Cursors.map(rows, line -> withCells(line, cells.apply(line))) : rows;
  }

  private static List<String> pick(List<String> cells, List<Integer> columns) {
    return columns.stream().map(at -> at < cells.size() ? cells.get(at) : "").toList();
  }

  private static Line withCells(Line line, List<String> cells) {
    return new Line(line.file(), line.number(), Line.trim(String.join("\t", cells)));
  }
}
