package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;

/**
 * A row, with the key by which a segments file or a list of speakers can refer to it.
 *
 * @param index the row's number, from 0, among those that share its key
 */
public record KeyedRow(KeyKind keyKind, String key, long index, TableRow row) {
  /** What the key stands for. */
  public enum KeyKind {
    /** The key is the row's own id. */
    ID,
    /** The key names a file that holds only this row. */
    VECTOR_FILE,
    /** The key names a Kaldi matrix, and is shared by its rows. */
    MATRIX,
    /** The key names a file of rows without ids, and is shared by them. */
    ROWS_FILE
  }

  /** A file's row, named by its id if it has one. */
  static KeyedRow of(RowFile file, long index, TableRow row) {
    return row.id() != null
        ? new KeyedRow(KeyKind.ID, row.id(), 0, row)
        : new KeyedRow(KeyKind.ROWS_FILE, file.name(), index, row);
  }

  /** The embedding that is all that a file holds. */
  static KeyedRow only(RowFile file, String place, float[] vector) {
    return new KeyedRow(KeyKind.VECTOR_FILE, file.name(), 0, TableRow.bare(place, vector, null));
  }

  /** False for a row that is known only by its file's name and its number. */
  public boolean hasId() {
    return keyKind != KeyKind.ROWS_FILE;
  }

  /** This row as a segment. Throws {@link RejectedEventException} if it cannot be one. */
  public Segment toSegment(String stream, Span span) {
    if (row.fault() != null) {
      throw row.fault();
    }
    String id = keyKind == KeyKind.VECTOR_FILE ? key : row.id();
    return new Segment(stream, span.start(), span.end(), row.vector(), row.variance(), id);
  }

  /** The place of a row of an array or a matrix. People count rows from 1, and NumPy from 0. */
  public static String placeOf(Object array, long index) {
    return array + ", row " + (index + 1) + " (index " + index + ")";
  }
}
