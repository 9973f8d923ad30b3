package dev.turnwise.cli.diarize;

import dev.turnwise.cli.internal.threads.Daemons;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.stream.Diarizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * Diarizes an input on all cores. One thread reads batches; each stream stays on one lane; the
 * caller gets the outcomes in the order of the input, so no timing can change them.
 *
 * <p>Reading runs ahead by a bounded number of bytes. That is what lets the recordings of an
 * archive, which come one after another, be worked on side by side.
 */
public final class Pipeline {
  private static final int BATCH_BYTES = 1 << 18;
  private static final int ITEM_BYTES = 400;
  private static final long AHEAD_BYTES_PER_LANE = 16 << 20;

  /** A lane always holds one stream, and one of 256 speakers at 256 dimensions takes 9 MB. */
  private static final long LEAST_STATE_BYTES_PER_LANE = 10 << 20;

  /** An end is answered by a summary, which may hold a vector for each speaker. */
  private static final int VECTORS_PER_SUMMARY = 16;

  private final EventReader reader;
  private final List<Lane> lanes;
  private final Map<String, Lane> laneOf = new HashMap<>();
  private final BlockingQueue<Batch> batches = new LinkedBlockingQueue<>();
  private final Semaphore room;
  private int mostValues;

  /** Takes the reader over. A small heap gets fewer threads. */
  public Pipeline(Diarizer diarizer, EventReader reader, int threads) {
    long heap = Runtime.getRuntime().maxMemory();
    long stateBytes = heap / 3;
    long laneCount = Math.max(1, Math.min(threads, stateBytes / LEAST_STATE_BYTES_PER_LANE));
    this.reader = reader;
    this.lanes =
        Stream.generate(() -> new Lane(new OpenStreams(diarizer, stateBytes / laneCount)))
            .limit(laneCount)
            .toList();
    this.room =
        new Semaphore(
            (int) Math.max(2, Math.min(heap / 8, AHEAD_BYTES_PER_LANE * laneCount) / BATCH_BYTES));
  }

  /**
   * @param outcomes filled in once {@code done}
   * @param position of the reader after this batch
   */
  private record Batch(
      Outcome[] outcomes, CompletableFuture<Void> done, long position, boolean last) {}

  /**
   * Runs to the end of the input. If reading fails, all before the failure is passed on first.
   *
   * @param caughtUp is told the reader's position whenever the outcomes of a batch have been passed
   *     on
   */
  public void run(Consumer<Outcome> outcomes, LongConsumer caughtUp) {
    Thread reading = new Daemons("diarize-reader").newThread(this::read);
    reading.start();
    try {
      Batch batch;
      do {
        batch = batches.take();
        batch.done().join();
        for (Outcome outcome : batch.outcomes()) {
          outcomes.accept(outcome);
        }
        room.release();
        caughtUp.accept(batch.position());
      } while (!batch.last());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      reading.interrupt();
      lanes.forEach(Lane::close);
    }
  }

  private void read() {
    CompletableFuture<Void> end = new CompletableFuture<>();
    List<Item> items = new ArrayList<>();
    try (reader) {
      try {
        int bytes = 0;
        for (Item item = reader.next(); item != null; item = reader.next()) {
          items.add(item);
          bytes += weight(item);
          if (bytes >= BATCH_BYTES || !reader.isReady()) {
            dispatch(items);
            items = new ArrayList<>();
            bytes = 0;
          }
        }
      } finally {
        dispatch(items);
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      end.completeExceptionally(e);
    } finally {
      end.complete(null);
      batches.add(new Batch(new Outcome[0], end, reader.position(), true));
    }
  }

  private int weight(Item item) {
    InputEvent event = item instanceof Item.Event wrapped ? wrapped.event() : null;
    if (event instanceof InputEvent.Caption caption) {
      return ITEM_BYTES * (1 + caption.words().size() / 4) + 2 * caption.text().length();
    }
    int values =
        event instanceof InputEvent.Segment segment
            ? segment.embedding().length
            : event instanceof InputEvent.Enroll enroll ? enroll.vector().length : 0;
    mostValues = Math.max(mostValues, values);
    return ITEM_BYTES
        + Float.BYTES
            * (event instanceof InputEvent.End ? VECTORS_PER_SUMMARY * mostValues : values);
  }

  private void dispatch(List<Item> items) throws InterruptedException {
    Outcome[] outcomes = new Outcome[items.size()];
    Lane[] owners = new Lane[items.size()];
    List<Lane> busy = new ArrayList<>();
    for (int i = 0; i < outcomes.length; i++) {
      if (items.get(i) instanceof Item.Event item) {
        owners[i] = laneFor(item.event());
        if (!busy.contains(owners[i])) {
          busy.add(owners[i]);
        }
      } else {
        outcomes[i] = Outcome.nothing(items.get(i));
      }
    }
    CompletableFuture<?>[] parts =
        busy.stream()
            .map(lane -> lane.run(() -> work(lane, items, owners, outcomes)))
            .toArray(CompletableFuture<?>[]::new);
    batches.add(new Batch(outcomes, CompletableFuture.allOf(parts), reader.position(), false));
    room.acquire();
  }

  private Lane laneFor(InputEvent event) {
    Lane lane =
        laneOf.computeIfAbsent(
            event.stream(),
            name -> Collections.min(lanes, Comparator.comparingLong(Lane::backlog)));
    if (event instanceof InputEvent.End) {
      laneOf.remove(event.stream());
    }
    lane.expect();
    return lane;
  }

  private static int work(Lane lane, List<Item> items, Lane[] owners, Outcome[] outcomes) {
    int count = 0;
    for (int i = 0; i < outcomes.length; i++) {
      if (lane.equals(owners[i]) && items.get(i) instanceof Item.Event item) {
        outcomes[i] = lane.streams().accept(item);
        count++;
      }
    }
    return count;
  }
}
