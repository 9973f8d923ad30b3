package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.table.Fields;
import dev.turnwise.formats.table.TableRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The rows of a matrix in an {@code .npz}, whose other arrays are read as a table's columns. */
final class NpzRows implements Cursor<KeyedRow> {
  private final RowFile file;
  private final long rows;
  private final long size;
  private final List<Source> sources = new ArrayList<>();
  private final Fields fields;
  private final Map<Integer, Cursor<String>> columns = new HashMap<>();
  private Cursor<KeyedRow> matrix = Cursors.over(List.of());
  private long index;

  /** A column: every {@code step}th value of an array, from number {@code first} on. */
  private record Source(String heading, String array, long count, long first, int step) {}

  private NpzRows(RowFile file, String matrixName, long rows, Map<String, NpyHeader> headers) {
    this.file = file;
    this.rows = rows;
    this.size = file.bytes().size();
    headers.forEach(
        (name, header) -> {
          if (!name.equals(matrixName)) {
            addSources(name, header);
          }
        });
    if (file.ids() != null) {
      sources.add(0, new Source("id", "", rows, 0, 1));
    }
    fields = new Fields(sources.stream().map(Source::heading).toList(), file.unitsPerSecond());
  }

  static Cursor<KeyedRow> open(
      RowFile file, String matrix, long rows, Map<String, NpyHeader> headers) {
    NpzRows opened = new NpzRows(file, matrix, rows, headers);
    try {
      opened.openArrays(matrix);
      return opened;
    } catch (BadInputException e) {
      opened.close();
      throw e;
    }
  }

  private void addSources(String name, NpyHeader header) {
    if (Fields.holdsSpans(name)
        && header.axes().equals(rows == 1 ? List.of(2L) : List.of(rows, 2L))) {
      // Starts and ends alternate, or in Fortran order all starts come first.
      int step = header.fortranOrder() ? 1 : 2;
      sources.add(0, new Source("start", name, rows, 0, step));
      sources.add(1, new Source("end", name, rows, header.fortranOrder() ? rows : 1, step));
    } else if (header.count() == rows
        || (header.count() != 1 && !Column.SPEAKER.isNamed(name) && !name.equals("wav"))) {
      // A single value is no column; nor is the list of all speakers, or the audio itself.
      sources.add(new Source(name, name, header.count(), 0, 1));
    }
  }

  private void openArrays(String matrixName) {
    for (int at = 0; at < sources.size(); at++) {
      Source source = sources.get(at);
      if (!fields.uses(at)
          || at == fields.at(Column.EMBEDDING)
          || (at == fields.at(Column.ID) && file.ids() != null)) {
        continue;
      }
      if (source.count() != rows) {
        throw new BadInputException(
            file + ", array " + source.array(),
            "has %s values, but there are %s embeddings; give one for each"
                .formatted(source.count(), rows));
      }
      columns.put(at, values(source));
    }
    NpyArray embeddings = Npz.array(file.location(), matrixName);
    // If the next line throws, close() must still reach the array.
    matrix = Cursors.of(() -> null, embeddings::close);
    matrix = new NpyRows(file, embeddings, file.ids());
  }

  private Cursor<String> values(Source source) {
    NpyArray array = Npz.array(file.location(), source.array());
    AtomicLong skip = new AtomicLong(source.first());
    return Cursors.of(
        () -> {
          for (long left = skip.getAndSet(source.step() - 1L); left > 0; left--) {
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
    long number = index++;
    if (columns.isEmpty()) {
      return keyed;
    }
    Map<Integer, String> cells = new HashMap<>();
    columns.forEach((at, values) -> cells.put(at, String.valueOf(values.next())));
    TableRow bare = keyed.row();
    if (bare.id() != null) {
      cells.put(fields.at(Column.ID), bare.id());
    }
    return KeyedRow.of(
        file, number, fields.row(bare.place(), at -> cells.getOrDefault(at, ""), bare::vector));
  }

  @Override
  public void close() {
    matrix.close();
    columns.values().forEach(Cursor::close);
  }
}
