package dev.turnwise.cli.terminal;

import java.io.IOException;

/** Standard output took no more. Unchecked, because a PrintWriter would swallow the cause. */
public final class OutputFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutputFailedException(IOException cause) {
    super("standard output: " + cause.getMessage() + "; the results are incomplete", cause);
  }

  /** Whether the reader has left, which is no fault. */
  public boolean isClosedPipe() {
    return String.valueOf(getMessage()).contains("Broken pipe");
  }
}
