package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.table.TableRow;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads an {@code .npz} file: a matrix with other arrays beside it, or a vector under each name.
 */
public final class NpzReader implements RowReader {
  private static final int ARRAYS_SHOWN = 6;

  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    Map<String, NpyHeader> headers = Npz.headers(file.location());
    String name = matrixName(headers);
    NpyHeader header = name == null ? null : headers.get(name);
    if (name == null || header == null) {
      return vectors(file, headers);
    }
    header.checkEmbeddings(file + ", array " + name);
    return NpzRows.open(file, name, header.rows(), headers);
  }

  @Override
  public boolean mayHaveTimes() {
    return true;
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
    // A square matrix beside vectors of its size is a PLDA model, not embeddings.
    boolean model = floats.size() > 1 && matrices.get(0).getValue().count() == rows * rows;
    return aligned && !model ? matrices.get(0).getKey() : null;
  }

  private static Cursor<KeyedRow> vectors(RowFile file, Map<String, NpyHeader> headers) {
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
          return KeyedRow.of(file, 0, TableRow.bare(array.place(), vector, member.name()));
        });
  }
}
