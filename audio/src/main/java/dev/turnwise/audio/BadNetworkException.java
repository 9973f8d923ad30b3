package dev.turnwise.audio;

import dev.turnwise.model.annotation.Internal;

/** An ONNX model cannot be used. The message names the file, the cause and the cure. */
@Internal
public final class BadNetworkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadNetworkException(Object file, String causeAndCure) {
    super(file + ": " + causeAndCure);
  }
}
