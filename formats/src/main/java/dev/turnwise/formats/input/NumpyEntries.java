package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.input.EmbeddingFile.RowIds;
import dev.turnwise.formats.input.Entry.Naming;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.table.TableRow;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a NumPy array, with their ids if there are any. */
final class NumpyEntries implements Cursor<Entry> {
  /** Arrays of floats that lie beside embeddings, and that only their names give away. */
  private static final Pattern OTHER_DATA =
      Pattern.compile(
          "(?i)(.*[/_.-])?(starts?|ends?|times|timestamps|durations?|labels|speakers|scores|mean\\d?)");

  private final EmbeddingFile file;
  private final NpyArray array;
  private final NpyHeader header;
  private final long rows;
  private final Cursor<String> ids;
  private final @Nullable ColumnMajorRows columns;
  private long index;

  NumpyEntries(EmbeddingFile file, NpyArray array, @Nullable RowIds rowIds) {
    this.file = file;
    this.array = array;
    header = array.header();
    header.checkEmbeddings(array.place());
    rows = header.rows();
    if (rowIds != null && rowIds.count() != rows) {
      throw new BadInputException(
          rowIds.place(),
          "has %s ids, but %s has %s rows; give one id for each row"
              .formatted(rowIds.count(), array.place(), rows));
    }
    ids = rowIds == null ? Cursors.over(List.of()) : rowIds.open().get();
    columns = header.fortranOrder() ? new ColumnMajorRows(array) : null;
  }

  static Cursor<Entry> open(EmbeddingFile file) {
    NpyArray array = NpyArray.open(file.content().open(), file);
    try {
      NpyHeader header = array.header();
      header.checkEmbeddings(file);
      if (file.inFolder()
          && (header.rows() == 1 || header.dimension() <= 2)
          && OTHER_DATA.matcher(file.name()).matches()) {
        throw NoEmbeddings.in(
            file, "its name says that it holds no embeddings; if it does, name it as an INPUT");
      }
      if (file.content().isStoredPlain()) {
        header.checkSize(file.content().size(), file);
      }
      return new NumpyEntries(file, array, file.ids());
    } catch (BadInputException e) {
      array.close();
      throw e;
    }
  }

  @Override
  public @Nullable Entry next() {
    if (index == rows) {
      if (array.hasMoreBytes()) {
        throw new BadInputException(
            array.place(),
            "more data follow the array, as when numpy.save is called again on an open file; save one array with all rows");
      }
      return null;
    }
    float[] vector = new float[header.dimension()];
    ByteBuffer bytes = columns == null ? array.nextBytes(header.rowBytes()) : columns.next();
    header.type().read(bytes, vector);
    String id = ids.next();
    long number = index++;
    if (rows == 1 && id == null) {
      return new Entry(
          Naming.VECTOR_FILE, file.name(), 0, TableRow.bare(array.place(), vector, null));
    }
    return Entry.of(file, number, TableRow.bare(Row.placeOf(array.place(), number), vector, id));
  }

  @Override
  public void close() {
    array.close();
    ids.close();
    if (columns != null) {
      columns.close();
    }
  }
}
