package dev.turnwise.formats.input;

import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.model.event.RejectedEventException;
import org.jspecify.annotations.Nullable;

/** One embedding of an input, without its times. Its values are as stored, NaN included. */
public sealed interface Row permits FileRow {
  /**
   * The key or id. A file that is one vector gives its path in its folder, without the extension:
   * {@code id10270/video/00001}. Any other row is {@code NAME-0}, {@code NAME-1}, … after its
   * matrix or file.
   */
  String id();

  /** False where the id is made of the file's name and the row's number. */
  boolean hasId();

  float[] vector();

  /** Why the row could not be read; then it has no values. */
  @Nullable RejectedEventException fault();

  /** The speaker, if the file itself names one. */
  @Nullable String speaker();

  /** The file and the line, row or key, for messages. */
  String place();

  /** The place of a row of an array or a matrix. People count rows from 1, and NumPy from 0. */
  static String placeOf(Object array, long index) {
    return KeyedRow.placeOf(array, index);
  }
}
