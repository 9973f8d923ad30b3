package dev.turnwise.cli.client;

import dev.turnwise.cli.internal.threads.Daemons;
import dev.turnwise.model.event.InputEvent;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays events at the pace of their speech, all streams side by side. A thread reads ahead, so that
 * the next file's streams need not wait for this one's end, nor a due event for a slow pipe.
 */
public final class Pacer {
  /** Floats held in memory: an eighth of the heap. Streams beyond them begin later. */
  private static final long READ_AHEAD = Runtime.getRuntime().maxMemory() / 8 / Float.BYTES;

  private static final int EVENT_OVERHEAD = 64;

  private record Waiting(double due, long order, InputEvent event) {}

  private final long began = System.nanoTime();
  private final Schedule schedule;
  private final PriorityQueue<Waiting> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble(Waiting::due).thenComparingLong(Waiting::order));
  private long added;
  private long held;
  private boolean allRead;

  private Pacer(double speed) {
    schedule = new Schedule(speed);
  }

  /** Passes on, in this thread, all that the source gives; then throws what the source threw. */
  public static void play(
      Consumer<Consumer<InputEvent>> source, double speed, Consumer<InputEvent> sink)
      throws InterruptedException {
    Pacer pacer = new Pacer(speed);
    CompletableFuture<Void> reading =
        CompletableFuture.runAsync(() -> source.accept(pacer::add), Pacer::inBackground)
            .whenComplete((nothing, failure) -> pacer.finish());
    for (InputEvent event = pacer.next(); event != null; event = pacer.next()) {
      sink.accept(event);
    }
    reading.join();
  }

  private static void inBackground(Runnable task) {
    new Daemons("turnwise-reader").newThread(task).start();
  }

  private synchronized void add(InputEvent event) {
    try {
      while (held > READ_AHEAD) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    queue.add(new Waiting(schedule.due(event, now()), added++, event));
    held += size(event);
    notifyAll();
  }

  private synchronized void finish() {
    allRead = true;
    notifyAll();
  }

  private synchronized @Nullable InputEvent next() throws InterruptedException {
    while (!(allRead && queue.isEmpty())) {
      double early = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().due() - now();
      if (early <= 0) {
        InputEvent event = queue.remove().event();
        held -= size(event);
        notifyAll();
        return event;
      }
      TimeUnit.NANOSECONDS.timedWait(this, (long) (early * 1e9));
    }
    return null;
  }

  private double now() {
    return (System.nanoTime() - began) / 1e9;
  }

  private static int size(InputEvent event) {
    if (event instanceof InputEvent.Caption caption) {
      return EVENT_OVERHEAD * (1 + caption.words().size() / 3) + caption.text().length();
    }
    return EVENT_OVERHEAD + (event instanceof InputEvent.Segment s ? s.embedding().length : 0);
  }
}
