package dev.turnwise.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** The terminal's last line, which a progress bar borrows and all other output takes back. */
final class StatusLine {
  static final StatusLine INSTANCE = new StatusLine();

  private static final String ERASE = "\r\033[K";

  private final PrintStream err =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
  private boolean shown;
  private boolean midLine;
  private boolean ended;

  private StatusLine() {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(this::end, "turnwise-status"));
    } catch (IllegalStateException alreadyEnding) {
      ended = true;
    }
  }

  synchronized void show(String text) {
    if (!midLine && !ended) {
      err.print(ERASE + text);
      shown = true;
    }
  }

  synchronized void clear() {
    if (shown) {
      err.print(ERASE);
      shown = false;
    }
  }

  private synchronized void end() {
    clear();
    ended = true;
  }

  synchronized void writeAbove(OutputStream out, byte[] bytes, int from, int length)
      throws IOException {
    if (length > 0) {
      clear();
      out.write(bytes, from, length);
      midLine = bytes[from + length - 1] != '\n';
    }
  }
}
