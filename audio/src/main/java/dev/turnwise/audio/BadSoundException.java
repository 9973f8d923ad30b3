package dev.turnwise.audio;

import dev.turnwise.model.annotation.Internal;

/** One sound cannot be decoded, or not to its end. The message gives the reason and the cure. */
@Internal
public final class BadSoundException extends RuntimeException {
  private static final long serialVersionUID = 1;

  static final String NO_FFMPEG = "all but plain WAV needs ffmpeg, which is not on the PATH";

  private final String reason;

  BadSoundException(String reason, String cure) {
    super(reason + "; " + cure);
    this.reason = reason;
  }

  /** The message without its cure, which is meant for a file. */
  public String reason() {
    return reason;
  }

  /** Whether the fault is this machine's, and not the sound's. */
  public boolean needsFfmpeg() {
    return reason.equals(NO_FFMPEG);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
