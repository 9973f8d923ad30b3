package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.NoEmbeddings;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an {@code .npz}: a matrix whose other arrays are read as a table's columns, or else
 * one vector under each name.
 */
final class NpzEntries implements Cursor<Entry> {
  private static final int ARRAYS_SHOWN = 6;
  private static final Pattern TIMES = Pattern.compile("(?i)segments|times|timestamps|spans");

  private final EmbeddingFile file;
  private final long rows;
  private final Map<Column, Cursor<String>> columns = new EnumMap<>(Column.class);
  private final Map<Column, Double> unitsPerSecond = new EnumMap<>(Column.class);
  private final long size;
  private Cursor<Entry> matrix = Cursors.over(List.of());
  private long index;

  private NpzEntries(EmbeddingFile file, long rows) {
    this.file = file;
    this.rows = rows;
    this.size = file.content().size();
  }

  static Cursor<Entry> open(EmbeddingFile file) {
    Map<String, NpyHeader> headers = Npz.headers(file.location());
    String name = matrixName(headers);
    NpyHeader header = name == null ? null : headers.get(name);
    if (name == null || header == null) {
      return vectors(file, headers);
    }
    header.checkEmbeddings(file + ", array " + name);
    NpzEntries entries = new NpzEntries(file, header.rows());
    try {
      entries.openArrays(name, headers);
      return entries;
    } catch (BadInputException e) {
      entries.close();
      throw e;
    }
  }

  /** The array named for embeddings, or else the only matrix, if the rest could be its columns. */
  private static @Nullable String matrixName(Map<String, NpyHeader> headers) {
    List<String> names = List.copyOf(headers.keySet());
    int named = Column.EMBEDDING.findIn(names);
    if (named >= 0) {
      return names.get(named);
    }
    List<Map.Entry<String, NpyHeader>> floats =
        headers.entrySet().stream().filter(array -> array.getValue().type().isFloat()).toList();
    List<Map.Entry<String, NpyHeader>> matrices =
        floats.stream().filter(array -> array.getValue().axes().size() > 1).toList();
    if (matrices.size() > 1) {
      matrices = matrices.stream().filter(array -> array.getValue().axes().get(1) > 2).toList();
    }
    if (matrices.size() != 1) {
      return names.size() == 1 && names.get(0).equals("arr_0") ? "arr_0" : null;
    }
    long rows = matrices.get(0).getValue().axes().get(0);
    boolean aligned =
        floats.stream()
            .map(array -> array.getValue().axes())
            .allMatch(axes -> axes.isEmpty() || axes.get(0) == rows);
    // A PLDA is a square matrix and vectors of its size.
    boolean model = floats.size() > 1 && matrices.get(0).getValue().count() == rows * rows;
    return aligned && !model ? matrices.get(0).getKey() : null;
  }

  private static Cursor<Entry> vectors(EmbeddingFile file, Map<String, NpyHeader> headers) {
    if (headers.isEmpty()
        || !headers.values().stream()
            .allMatch(array -> array.type().isFloat() && array.axes().size() == 1)) {
      headers.forEach((name, array) -> array.type().checkReadable(file + ", array " + name));
      String arrays =
          headers.entrySet().stream()
              .limit(ARRAYS_SHOWN)
              .map(array -> array.getKey() + ": " + array.getValue())
              .collect(Collectors.joining("; ", " (", ")"));
      throw NoEmbeddings.in(
          file,
          "no one array is clearly the embeddings"
              + (headers.isEmpty() ? "" : arrays)
              + "; save them with numpy.savez(file, embeddings=x, ids=ids)");
    }
    return Cursors.map(
        Npz.open(file.location()),
        member -> {
          NpyArray array = member.array();
          array.header().checkEmbeddings(array.place());
          float[] vector = new float[array.header().dimension()];
          array.header().type().read(array.nextBytes(array.header().rowBytes()), vector);
          return Entry.of(file, 0, TableRow.bare(array.place(), vector, member.name()));
        });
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
    // So that it is closed if its ids are refused.
    matrix = Cursors.of(() -> null, embeddings::close);
    matrix = new NumpyEntries(file, embeddings, file.ids());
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
  public @Nullable Entry next() {
    Entry entry = matrix.next();
    if (entry == null) {
      return null;
    }
    file.content().moveTo((long) ((double) size * (index + 1) / rows));
    if (columns.isEmpty()) {
      index++;
      return entry;
    }
    String id = columns.containsKey(Column.ID) ? text(Column.ID) : entry.row().id();
    double variance = columns.containsKey(Column.VARIANCE) ? number(Column.VARIANCE) : 0;
    return Entry.of(
        file,
        index++,
        new TableRow(
            entry.place(),
            entry.vector(),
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
