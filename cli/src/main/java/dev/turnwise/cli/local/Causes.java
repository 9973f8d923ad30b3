package dev.turnwise.cli.local;

import org.apache.flink.util.SerializedThrowable;

/** Finds the sentence that matters at the bottom of Flink's and Kafka's chains of exceptions. */
final class Causes {
  private Causes() {}

  static Throwable rootCause(Throwable failure) {
    Throwable thrown = SerializedThrowable.get(failure, Causes.class.getClassLoader());
    Throwable cause = thrown.getCause();
    return cause == null ? thrown : rootCause(cause);
  }

  /** The first line of the deepest message. */
  static String root(Throwable failure) {
    Throwable root = rootCause(failure);
    String message = root.getMessage();
    return message == null
        ? root.getClass().getSimpleName()
        : message.lines().findFirst().orElse("");
  }
}
