package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.internal.FileBytes;
import org.jspecify.annotations.Nullable;

/** Reads one format of file as rows, and says what such files can hold. */
public interface RowReader {
  /**
   * The file's rows, in its order. A row that cannot be read comes with its fault; a sound file of
   * other data throws {@link NoEmbeddings#in}, so that a folder can pass over it.
   */
  Cursor<KeyedRow> open(RowFile file);

  /** As {@link #open}, for a file whose rows have times; the embeddings may be left out. */
  default Cursor<KeyedRow> skim(RowFile file) {
    return open(file);
  }

  /** The reader of one file, where a format has several layouts. It may wait for a pipe. */
  default RowReader forContent(FileBytes bytes) {
    return this;
  }

  /** Whether the records are input events, which take no times from elsewhere. */
  default boolean holdsEvents() {
    return false;
  }

  /** Whether rows can bring their own times and streams. */
  default boolean mayHaveTimes() {
    return false;
  }

  /** Whether a folder of such files can be one stream, with a vector in each file. */
  default boolean mayBeOneVector() {
    return false;
  }

  /** How to put times into such a file, for a message; null if other cures are easier. */
  default @Nullable String howToAddTimes() {
    return null;
  }
}
