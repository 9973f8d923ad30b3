package dev.turnwise.formats.input;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;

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
}
