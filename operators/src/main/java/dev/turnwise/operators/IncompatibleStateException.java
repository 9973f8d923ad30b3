package dev.turnwise.operators;

/** The job cannot go on from its saved state. The message gives the cause and the cure. */
public final class IncompatibleStateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  IncompatibleStateException(String message) {
    super(message, null, false, false);
  }
}
