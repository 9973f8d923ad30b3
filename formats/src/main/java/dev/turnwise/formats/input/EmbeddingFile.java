package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.internal.rows.RowIds;
import dev.turnwise.model.event.RejectedEventException;

/** One file of an INPUT list. Not thread-safe. */
public final class EmbeddingFile {
  private final Format format;
  private final RowFile stored;

  private EmbeddingFile(Format format, RowFile stored) {
    this.format = format;
    this.stored = stored;
  }

  EmbeddingFile(FileBytes bytes, Format format, String name, boolean inFolder) {
    this(format, new RowFile(bytes, format.reader(), name, inFolder));
  }

  /** Makes again, on another machine, a file that {@link Inputs#list} gave. */
  public EmbeddingFile(Location location, Format format, String name, boolean inFolder) {
    this(new FileBytes(location), format, name, inFolder);
  }

  public Location location() {
    return stored.location();
  }

  public Format format() {
    return format;
  }

  /** The path within the folder that was given, or the file's own name; without the extension. */
  public String name() {
    return stored.name();
  }

  /**
   * The embeddings, in the file's order. A row that cannot be read is a {@link BadInputException}.
   */
  public Cursor<Row> rows() {
    return Cursors.map(
        rowsWithFaults(),
        row -> {
          RejectedEventException fault = row.fault();
          if (fault != null) {
            throw new BadInputException(row.place(), fault.getMessage());
          }
          return row;
        });
  }

  Cursor<Row> rowsWithFaults() {
    return Cursors.map(stored.rows(), FileRow::new);
  }

  RowFile stored() {
    return stored;
  }

  EmbeddingFile named(String other) {
    return new EmbeddingFile(format, stored.named(other));
  }

  EmbeddingFile with(RowIds ids) {
    return new EmbeddingFile(format, stored.with(ids));
  }

  @Override
  public String toString() {
    return stored.toString();
  }
}
