package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Seconds;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a matrix in an {@code .npz}, whose other arrays are read as a table's columns. */
final class NpzRows implements Cursor<KeyedRow> {
  private static final Pattern TIMES = Pattern.compile("(?i)segments|times|timestamps|spans");

  private final RowFile file;
  private final long rows;
  private final Map<Column, Cursor<String>> columns = new EnumMap<>(Column.class);
  private final Map<Column, Double> unitsPerSecond = new EnumMap<>(Column.class);
  private final long size;
  private Cursor<KeyedRow> matrix = Cursors.over(List.of());
  private long index;

  private NpzRows(RowFile file, long rows) {
    this.file = file;
    this.rows = rows;
    this.size = file.bytes().size();
  }

  static Cursor<KeyedRow> open(
      RowFile file, String matrix, long rows, Map<String, NpyHeader> headers) {
    NpzRows opened = new NpzRows(file, rows);
    try {
      opened.openArrays(matrix, headers);
      return opened;
    } catch (BadInputException e) {
      opened.close();
      throw e;
    }
  }

  private void openArrays(String matrixName, Map<String, NpyHeader> headers) {
    Location location = file.location();
    List<String> names = new ArrayList<>();
    List<Long> counts = new ArrayList<>();
    List<Long> pairs = rows == 1 ? List.of(2L) : List.of(rows, 2L);
    headers.forEach(
        (name, header) -> {
          if (TIMES.matcher(name).matches() && header.axes().equals(pairs)) {
            // Starts and ends alternate, or in Fortran order all starts come first.
            int step = header.fortranOrder() ? 1 : 2;
            columns.put(Column.START, values(name, 0, step));
            columns.put(Column.END, values(name, header.fortranOrder() ? rows : 1, step));
          } else if (!name.equals(matrixName) && (header.count() != 1 || rows == 1)) {
            // A single value, such as the recording's length, is no column.
            names.add(name);
            counts.add(header.count());
          }
        });
    for (Column column : Column.values()) {
      int at = column.findIn(names);
      if (at < 0 || column == Column.EMBEDDING || (column == Column.ID && file.ids() != null)) {
        continue;
      }
      if (counts.get(at) == rows) {
        columns.computeIfAbsent(column, key -> values(names.get(at), 0, 1));
        unitsPerSecond.put(column, Column.unitsPerSecond(names.get(at)));
      } else if (column != Column.SPEAKER) {
        throw new BadInputException(
            file + ", array " + names.get(at),
            "has "
                + counts.get(at)
                + " values, but there are "
                + rows
                + " embeddings; give one for each");
      }
    }
    NpyArray embeddings = Npz.array(location, matrixName);
    // If the next line throws, close() must still reach the array.
    matrix = Cursors.of(() -> null, embeddings::close);
    matrix = new NpyRows(file, embeddings, file.ids());
  }

  /** Every {@code step}th value of an array, from number {@code first} on. */
  private Cursor<String> values(String name, long first, int step) {
    NpyArray array = Npz.array(file.location(), name);
    AtomicLong skip = new AtomicLong(first);
    return Cursors.of(
        () -> {
          for (long left = skip.getAndSet(step - 1L); left > 0; left--) {
            array.nextText();
          }
          return array.nextText();
        },
        array::close);
  }

  @Override
  public @Nullable KeyedRow next() {
    KeyedRow keyed = matrix.next();
    if (keyed == null) {
      return null;
    }
    file.bytes().moveTo((long) ((double) size * (index + 1) / rows));
    if (columns.isEmpty()) {
      index++;
      return keyed;
    }
    String id = columns.containsKey(Column.ID) ? text(Column.ID) : keyed.row().id();
    double variance = columns.containsKey(Column.VARIANCE) ? number(Column.VARIANCE) : 0;
    return KeyedRow.of(
        file,
        index++,
        new TableRow(
            keyed.row().place(),
            keyed.row().vector(),
            id,
            text(Column.STREAM),
            text(Column.SPEAKER),
            span(),
            variance,
            null));
  }

  private @Nullable Span span() {
    if (!columns.containsKey(Column.START)
        || !(columns.containsKey(Column.END) || columns.containsKey(Column.DURATION))) {
      return null;
    }
    double start = number(Column.START);
    return new Span(
        start,
        columns.containsKey(Column.END)
            ? number(Column.END)
            : Seconds.plus(start, 1, number(Column.DURATION)));
  }

  private double number(Column column) {
    String text = String.valueOf(text(column));
    try {
      return Seconds.parse(text) / unitsPerSecond.getOrDefault(column, 1.0);
    } catch (NumberFormatException e) {
      throw new BadInputException(file, Line.quote(text) + " is no time; " + Seconds.CURE, e);
    }
  }

  private @Nullable String text(Column column) {
    Cursor<String> values = columns.get(column);
    return values == null ? null : values.next();
  }

  @Override
  public void close() {
    matrix.close();
    columns.values().forEach(Cursor::close);
  }
}
