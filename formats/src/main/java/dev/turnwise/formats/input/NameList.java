package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.table.Cells;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * A file of ids or speakers, as lines: text, an {@code .npy}, or an array of an {@code .npz}. The
 * cells of a CSV are given with tabs between them, and without a header or an index.
 */
final class NameList {

  private static final int MAX_PREAMBLE = 10;

  private final FileBytes bytes;
  private final Column wanted;
  private final byte[] head;

  NameList(FileBytes bytes, Column wanted) {
    this.bytes = bytes.rereadable();
    this.wanted = wanted;
    this.head = bytes.head();
  }

  /** Whether each line is one name, whatever spaces it has. */
  boolean isArray() {
    return NpyHeader.starts(head) || Npz.starts(head);
  }

  Cursor<Line> lines() {
    if (!isArray()) {
      return textLines();
    }
    NpyArray array = Npz.starts(head) ? member() : NpyArray.open(bytes.open(), bytes);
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
    List<String> names = List.copyOf(Npz.headers(bytes.location()).keySet());
    int at = names.size() == 1 ? 0 : wanted.findIn(names);
    return Npz.array(
        bytes.location(), at >= 0 ? names.get(at) : wanted == Column.ID ? "ids" : "speakers");
  }

  private Cursor<Line> textLines() {
    TextFile file = TextFile.open(bytes.open(), bytes);
    boolean table = Format.ofName(bytes.location().name()) == Format.TABLE;
    // A table's lines are not trimmed: a tab at the start is an empty cell.
    Cursor<Line> text =
        table
            ? Cursors.filter(
                Cursors.of(file::nextVerbatim, file::close), line -> !line.isBlankOrComment())
            : Cursors.map(file, Line::withoutComment);
    List<Line> top = new ArrayList<>();
    for (Line line; top.size() < MAX_PREAMBLE && (line = text.next()) != null; ) {
      top.add(line);
    }
    if (table && !top.isEmpty()) {
      return tableLines(top, text);
    }
    // "Speaker 1" is a name, and not a header.
    boolean hasHeader =
        !top.isEmpty()
            && top.get(0).fields().stream()
                .allMatch(word -> Column.ID.isNamed(word) || Column.SPEAKER.isNamed(word));
    return Cursors.after(top.subList(hasHeader ? 1 : 0, top.size()), text);
  }

  /** The header is the last line of the top that names the most of what is wanted. */
  private Cursor<Line> tableLines(List<Line> top, Cursor<Line> rest) {
    int header = -1;
    List<Integer> chosen = List.of();
    for (int i = 0; i < top.size(); i++) {
      List<String> cells = Cells.split(top.get(i).text(), separatorOf(top.get(i)));
      int id = Column.idIn(cells);
      int name = wanted == Column.ID ? id : wanted.findIn(cells);
      List<Integer> found = Stream.of(id, name).distinct().filter(at -> at >= 0).toList();
      if (name >= 0 && found.size() >= chosen.size()) {
        header = i;
        chosen = found;
      }
    }
    char separator = separatorOf(top.get(Math.max(0, header)));
    List<Integer> columns = chosen;
    Cursor<Line> rows = Cursors.after(top.subList(header + 1, top.size()), rest);
    Cursor<Line> picked =
        Cursors.map(
            rows,
            line ->
                new Line(
                    line.file(),
                    line.number(),
                    Line.trim(
                        String.join("\t", pick(Cells.split(line.text(), separator), columns)))));
    return Cursors.filter(picked, line -> !line.text().isEmpty());
  }

  /** In a table of one column, spaces belong to the name. */
  private static char separatorOf(Line line) {
    char separator = Cells.separatorOf(line.text());
    return separator == ' ' ? '\t' : separator;
  }

  private static List<String> pick(List<String> cells, List<Integer> columns) {
    return columns.isEmpty()
        ? cells
        : columns.stream().map(at -> at < cells.size() ? cells.get(at) : "").toList();
  }
}
