package dev.turnwise.cli.terminal;

import java.time.Duration;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.ConcurrentLinkedDeque;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error, if that is a terminal. It appears once the work has taken a
 * while, steps aside for other output and leaves no trace. Any thread may move it.
 */
public final class Progress implements AutoCloseable {
  /** The total of work whose end is not known. */
  public static final long UNKNOWN = -1;

  private static final Duration PATIENCE = Duration.ofMillis(700);
  private static final int MAX_COLUMNS = 100;
  private static final int MEGABYTE = 1_000_000;

  /** Where one task draws on another, only the one that began last is shown. */
  private static final Deque<Progress> OPEN = new ConcurrentLinkedDeque<>();

  private final long began = System.nanoTime();
  private final @Nullable ProgressBar bar;
  private boolean closed;

  private Progress(String task, long total, String unit, long unitSize) {
    if (!Terminal.showsErrors()) {
      bar = null;
      return;
    }
    int columns = Math.min(MAX_COLUMNS, Terminal.size().columns() - 1);
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(Text.line(task))
            .setInitialMax(total)
            .setUnit(unit, unitSize)
            .setStyle(ProgressBarStyle.UNICODE_BLOCK)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, columns));
    if (total <= 0) {
      builder.setRenderer(
          (state, width) -> Text.fit(tally(task, state.getCurrent() / unitSize, unit), width));
    }
    bar = builder.build();
    OPEN.add(this);
  }

  /** Counts things, of which there are {@code total} or {@link #UNKNOWN}. */
  public static Progress of(String task, long total) {
    return new Progress(task, total, "", 1);
  }

  /** Counts bytes. */
  public static Progress ofBytes(String task, long total) {
    return new Progress(task, total, " MB", MEGABYTE);
  }

  public void advance(long steps) {
    if (bar != null) {
      bar.stepBy(steps);
    }
  }

  public void advanceTo(long done) {
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  /** Work without a known end gets no bar. */
  private String tally(String task, long done, String unit) {
    String time = Text.clock((System.nanoTime() - began) / 1e9);
    return String.format(Locale.ROOT, "%s: %,d%s (%s)", task, done, unit, time);
  }

  private synchronized void draw(String line) {
    if (!closed && equals(OPEN.peekLast()) && System.nanoTime() - began > PATIENCE.toNanos()) {
      StatusLine.INSTANCE.show(line);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    if (bar != null) {
      OPEN.remove(this);
      bar.close();
      StatusLine.INSTANCE.clear();
    }
  }
}
