package dev.turnwise.cli;

import dev.turnwise.audio.BadNetworkException;
import dev.turnwise.cli.internal.LogFile;
import dev.turnwise.cli.terminal.OutputFailedException;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Turns whatever was thrown into one line and an exit status. Stack traces go to the log. */
final class Failures implements Thread.UncaughtExceptionHandler {
  private static final int FAILED = 1;

  /** What a shell reports of any program whose reader has left, as in {@code … | head}. */
  private static final int CLOSED_PIPE = 141;

  private final PrintWriter err;

  Failures(PrintWriter err) {
    this.err = err;
  }

  int report(Throwable thrown) {
    List<Throwable> causes = causes(thrown);
    if (causes.stream().anyMatch(e -> e instanceof OutputFailedException o && o.isClosedPipe())) {
      return CLOSED_PIPE;
    }
    if (isBeingStopped()) {
      return FAILED;
    }
    String message =
        causes.stream()
            .flatMap(cause -> explain(cause).stream())
            .findFirst()
            .orElseGet(() -> unforeseen(thrown, causes.get(causes.size() - 1)));
    err.println("turnwise: " + Text.line(message));
    err.flush();
    return FAILED;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      // With a thread gone the rest may wait for ever, and so may the shutdown hooks.
      Runtime.getRuntime().halt(report(thrown));
    }
    LoggerFactory.getLogger(Failures.class).error("{} died", thread.getName(), thrown);
  }

  /** After Ctrl-C, hooks take files from under the command. What fails then is no news. */
  private static boolean isBeingStopped() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException shutdownInProgress) {
      return true;
    }
  }

  private static Optional<String> explain(Throwable cause) {
    if (cause instanceof BadInputException
        || cause instanceof BadNetworkException
        || cause instanceof OutputFailedException) {
      return Optional.ofNullable(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return Optional.of(
          "out of memory with a heap of %s MB; allow more, as in JAVA_OPTS=-Xmx%sg"
              .formatted(megabytes, megabytes / 512 + 1));
    }
    if (cause instanceof NoSuchFileException missing) {
      return Optional.of(missing.getFile() + ": no such file or folder; check the path");
    }
    if (cause instanceof AccessDeniedException denied) {
      return Optional.of(denied.getFile() + ": permission denied; check its owner and mode");
    }
    return Optional.empty();
  }

  private static String unforeseen(Throwable thrown, Throwable root) {
    LoggerFactory.getLogger(Failures.class).error("The command failed", thrown);
    String message = root.getMessage() == null ? root.toString() : root.getMessage();
    return "failed: " + message.lines().findFirst().orElse("") + "; " + LogFile.pointer();
  }

  private static List<Throwable> causes(Throwable thrown) {
    List<Throwable> causes = new ArrayList<>();
    for (Throwable e = thrown; e != null && !causes.contains(e); e = e.getCause()) {
      causes.add(e);
    }
    return causes;
  }
}
