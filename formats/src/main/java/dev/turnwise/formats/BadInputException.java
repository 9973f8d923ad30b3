package dev.turnwise.formats;

import org.jspecify.annotations.Nullable;

/** A user's file cannot be used. The message names the place, the cause and the cure. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reads as {@code talk.jsonl:12: embedding has 256 values, but …; choose another with …}. */
  public BadInputException(Object place, String causeAndCure) {
    this(place, causeAndCure, null);
  }

  public BadInputException(Object place, String causeAndCure, @Nullable Throwable cause) {
    super(place + ": " + causeAndCure, cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
