package dev.turnwise.operators;

import dev.turnwise.model.annotation.Internal;

/** The job cannot go on from its saved state. The message gives the cause and the cure. */
public final class IncompatibleStateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  @Internal
  public IncompatibleStateException(String message) {
    super(message, null, false, false);
  }
}
