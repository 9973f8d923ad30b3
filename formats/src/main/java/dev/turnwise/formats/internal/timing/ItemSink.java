package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.table.TableRow;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;

/** Takes what reading an input gives. A place is the file and line, row or key, for messages. */
public interface ItemSink {
  /** Takes a well-formed event. */
  void event(String place, InputEvent event);

  /** Takes a record that cannot be used. Reading goes on. */
  void rejected(String place, RejectedEventException fault);

  /** Takes something that the user should know, though nothing is wrong. */
  void note(String place, String message);

  /** As {@link #note}, unless these files have had one that is the same up to its first number. */
  void noteOnce(String place, String message);

  /** Notes, once, what is odd about a row's times. */
  default void noteDoubt(TableRow row) {
    if (row.doubt() != null) {
      noteOnce(row.place(), row.doubt());
    }
  }
}
