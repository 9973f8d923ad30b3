package dev.turnwise.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * This process's standard streams, always in UTF-8. Java cannot tell which of them is a terminal,
 * so {@code bin/turnwise} says so in two system properties.
 */
public final class Terminal {
  private static final Size USUAL = new Size(24, 100);

  private Terminal() {}

  /** A window's size in characters. */
  public record Size(int rows, int columns) {}

  /** Whether a person reads standard output, on a screen that can be redrawn. */
  public static boolean showsOutput() {
    return Boolean.getBoolean("turnwise.terminal.out");
  }

  /** The same for standard error. */
  static boolean showsErrors() {
    return Boolean.getBoolean("turnwise.terminal.err");
  }

  /** Whether standard output may be coloured. */
  public static boolean hasColor() {
    return showsOutput() && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  /** Buffered unless it is a terminal. A failed write throws {@link OutputFailedException}. */
  public static PrintWriter standardOutput() {
    OutputStream out = new StandardStream(FileDescriptor.out, showsOutput());
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16), showsOutput());
  }

  public static PrintWriter standardError() {
    return new PrintWriter(new StandardStream(FileDescriptor.err, showsErrors()), true, UTF_8);
  }

  /** The window's size at this moment. It costs a process, so ask seldom. */
  public static Size size() {
    try {
      Process stty = new ProcessBuilder("stty", "size").redirectInput(new File("/dev/tty")).start();
      String answer = new String(stty.getInputStream().readAllBytes(), UTF_8);
      Matcher size = Pattern.compile("([1-9]\\d{0,4}) ([1-9]\\d{0,4})\\s*").matcher(answer);
      return size.matches()
          ? new Size(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)))
          : USUAL;
    } catch (IOException noTerminal) {
      return USUAL;
    }
  }

  private static final class StandardStream extends OutputStream {
    private final FileOutputStream file;
    private final boolean isOutput;
    private final boolean isTerminal;

    StandardStream(FileDescriptor descriptor, boolean isTerminal) {
      this.file = new FileOutputStream(descriptor);
      this.isOutput = descriptor.equals(FileDescriptor.out);
      this.isTerminal = isTerminal;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
      try {
        if (isTerminal) {
          StatusLine.INSTANCE.writeAbove(file, bytes, from, length);
        } else {
          file.write(bytes, from, length);
        }
      } catch (IOException e) {
        // A failure of standard error has nowhere to be told.
        if (isOutput) {
          throw new OutputFailedException(e);
        }
      }
    }
  }
}
