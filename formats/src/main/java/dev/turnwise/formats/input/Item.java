package dev.turnwise.formats.input;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import org.jspecify.annotations.Nullable;

/** What reading an input gives next. */
public sealed interface Item {
  /** The file and the line, row or key, for messages. */
  String place();

  /** A well-formed event. */
  record Event(String place, InputEvent event) implements Item {}

  /** A record that cannot be used. Reading goes on. */
  record Rejected(String place, RejectedEventException fault) implements Item {}

  /** Something that the user should know, though nothing is wrong. */
  record Note(String place, String message) implements Item {}

  /**
   * A recording that could not be used, or not to its end. The other inputs go on.
   *
   * @param message null if it was given for an earlier one, and holds for this one too
   */
  @Internal
  record Failed(String place, @Nullable String message) implements Item {}
}
