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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * A file of ids or speakers, as lines: text, an {@code .npy}, or an array of an {@code .npz}. The
 * cells of a CSV are given with tabs between them, and without a header or an index.
 */
final class NameList {
  private static final Pattern COMMA_PAIR = Pattern.compile("[^\\t,;]*[,;][^\\t,;]+");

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
    AtomicLong count = new AtomicLong();
    return Cursors.of(
        () ->
            count.get() == header.count()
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
    char separator =
        table
                || COMMA_PAIR.matcher(first.text()).matches()
                    && Column.SPEAKER.findIn(
                            Cells.split(first.text(), Cells.separatorOf(first.text())))
                        >= 0
            ? Cells.separatorOf(first.text())
            : ' ';
    List<String> headings =
        separator == ' ' ? first.fields() : Cells.split(first.text(), separator);
    List<Integer> chosen = new ArrayList<>();
    for (Column column :
        wanted == Column.ID ? List.of(Column.ID) : List.of(Column.ID, Column.SPEAKER)) {
      int at = column.findIn(headings);
      if (at >= 0) {
        chosen.add(at);
      }
    }
    // "Speaker 1" and "utt_1 spk" are data: in a header, what is not a known name has no digit.
    boolean isHeader =
        wanted.findIn(headings) >= 0
            && (separator != ' ' || headings.size() == chosen.size())
            && (table || first.text().chars().noneMatch(Character::isDigit));
    Cursor<Line> rows = isHeader ? text : Cursors.after(List.of(first), text);
    if (separator == ' ') {
      return table
          ? Cursors.map(rows, line -> withCells(line, Cells.split(line.text(), '\t')))
          : rows;
    }
    return Cursors.map(
        rows,
        line -> {
          List<String> cells = Cells.split(line.text(), separator);
          return withCells(
              line,
              isHeader
                  ? chosen.stream().map(at -> at < cells.size() ? cells.get(at) : "").toList()
                  : cells);
        });
  }

  private static Line withCells(Line line, List<String> cells) {
    return new Line(line.file(), line.number(), Line.trim(String.join("\t", cells)));
  }
}
