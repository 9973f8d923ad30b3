package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.table.TableRow;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a NumPy array, with their ids if there are any. */
final class NpyRows implements Cursor<KeyedRow> {
  private final RowFile file;
  private final NpyArray array;
  private final NpyHeader header;
  private final long rows;
  private final Cursor<String> ids;
  private final @Nullable ColumnMajorRows columns;
  private long index;

  NpyRows(RowFile file, NpyArray array, @Nullable RowIds rowIds) {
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

  @Override
  public @Nullable KeyedRow next() {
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
      return KeyedRow.only(file, array.place(), vector);
    }
    return KeyedRow.of(
        file, number, TableRow.bare(KeyedRow.placeOf(array.place(), number), vector, id));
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
