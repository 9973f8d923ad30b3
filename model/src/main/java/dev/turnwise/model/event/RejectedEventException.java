package dev.turnwise.model.event;

/** An event cannot be used, and has changed nothing. The message gives the cause and the cure. */
public final class RejectedEventException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Rejection reason;

  RejectedEventException(Rejection reason, String message) {
    // No stack trace: a broken extractor can send these by the million.
    super(message, null, false, false);
    this.reason = reason;
  }

  public Rejection reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
