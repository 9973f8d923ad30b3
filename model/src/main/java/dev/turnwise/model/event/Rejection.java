package dev.turnwise.model.event;

import java.util.Locale;

/** Why a record is turned away. The codes are stable; more may be added. */
public enum Rejection {
  /** A tombstone, or a value with nothing in it. */
  EMPTY,
  /** The record, one of its ids or its nesting is past a limit. */
  TOO_LARGE,
  NOT_UTF8,
  /** The value is not one JSON object. */
  NOT_JSON,
  UNKNOWN_TYPE,
  MISSING_FIELD,
  /** A field has the wrong type, or a value that means nothing. */
  BAD_FIELD,
  BAD_TIMES,
  /** A NaN, an infinity, or a number that overflows. */
  NOT_FINITE,
  ZERO_EMBEDDING,
  WRONG_DIMENSION,
  RESERVED_NAME,
  TOO_MANY_NAMES,
  /** The schema registry says that it has no such schema. */
  UNKNOWN_SCHEMA,
  /** The writer's schema cannot be parsed. */
  BAD_SCHEMA,
  /** The writer's schema lacks the fields of an event. */
  FOREIGN_SCHEMA,
  RECURSIVE_SCHEMA,
  /** The bytes that name the schema, or its message, are malformed. */
  BAD_FRAMING,
  /** A length or a count in the payload cannot be true. */
  FALSE_LENGTH,
  /** The payload ends in the middle of a field. */
  CUT_OFF,
  /** The payload was not written by its schema. */
  BAD_PAYLOAD;

  /** The code in headers and metrics, such as {@code wrong-dimension}. */
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The exception to throw, given the cause and the cure. */
  public RejectedEventException because(String message) {
    return new RejectedEventException(this, message);
  }
}
