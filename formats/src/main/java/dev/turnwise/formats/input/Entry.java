package dev.turnwise.formats.input;

import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import org.jspecify.annotations.Nullable;

/**
 * A row, with what is needed to find its times.
 *
 * @param index the row's number under its key
 */
record Entry(Naming naming, String key, long index, TableRow row) implements Row {
  /** What the key stands for. */
  enum Naming {
    /** This row, by its own id. */
    ID,
    /** A file that is this row alone. */
    VECTOR_FILE,
    /** A Kaldi matrix. */
    MATRIX,
    /** A file of rows without ids. */
    ROWS_FILE
  }

  /** A file's row, named by its id if it has one. */
  static Entry of(EmbeddingFile file, long index, TableRow row) {
    return row.id() != null
        ? new Entry(Naming.ID, row.id(), 0, row)
        : new Entry(Naming.ROWS_FILE, file.name(), index, row);
  }

  @Override
  public String id() {
    return naming == Naming.ID || naming == Naming.VECTOR_FILE
        ? key
        : row.id() != null ? row.id() : key + "-" + index;
  }

  @Override
  public boolean hasId() {
    return naming != Naming.ROWS_FILE;
  }

  @Override
  public float[] vector() {
    return row.vector();
  }

  @Override
  public @Nullable RejectedEventException fault() {
    return row.fault();
  }

  @Override
  public @Nullable String speaker() {
    return row.speaker();
  }

  @Override
  public String place() {
    return row.place();
  }

  /** This row as a segment, or why it cannot be one. */
  Item at(String stream, Span span) {
    if (row.fault() != null) {
      return new Item.Rejected(place(), row.fault());
    }
    try {
      String id = naming == Naming.VECTOR_FILE ? key : row.id();
      return new Item.Event(
          place(), new Segment(stream, span.start(), span.end(), vector(), row.variance(), id));
    } catch (RejectedEventException e) {
      return new Item.Rejected(place(), e);
    }
  }
}
