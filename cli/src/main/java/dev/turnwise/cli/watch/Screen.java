package dev.turnwise.cli.watch;

import dev.turnwise.cli.terminal.Terminal;
import dev.turnwise.cli.terminal.Terminal.Size;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** The terminal's alternate screen, which is given back however the process ends. */
public final class Screen implements AutoCloseable {
  // The alternate screen, with no cursor and no wrapping; and the reverse.
  private static final String ENTER = "\033[?1049h\033[?25l\033[?7l";
  private static final String LEAVE = "\033[?7h\033[?25h\033[?1049l";
  private static final Duration FRAME = Duration.ofMillis(100);
  private static final Duration RESIZE = Duration.ofMillis(500);

  private final PrintWriter out;
  private Size size = Terminal.size();
  private long measured = System.nanoTime();
  private long drawn = measured - FRAME.toNanos();
  private List<String> shown = List.of();
  private boolean closed;

  private Screen(PrintWriter out) {
    this.out = out;
  }

  public static Screen open(PrintWriter out) {
    Screen screen = new Screen(out);
    Runtime.getRuntime().addShutdownHook(new Thread(screen::close, "turnwise-screen"));
    out.append(ENTER).flush();
    return screen;
  }

  /** Asks for a picture if one is due, and draws it if it has changed. */
  public synchronized void refresh(Function<Size, List<String>> picture) {
    long now = System.nanoTime();
    if (closed || now - drawn < FRAME.toNanos()) {
      return;
    }
    drawn = now;
    if (now - measured > RESIZE.toNanos()) {
      measured = now;
      Size before = size;
      size = Terminal.size();
      shown = size.equals(before) ? shown : List.of();
    }
    List<String> lines = picture.apply(size);
    if (!lines.equals(shown)) {
      out.append("\033[H" + String.join("\033[K\n", lines) + "\033[J").flush();
      shown = lines;
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      out.append(LEAVE).flush();
    }
  }
}
