package dev.turnwise.cli.diarize;

import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.MemoryStore;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.stream.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The streams of one thread. A file may hold any number of recordings and never say that one has
 * ended, so past a budget of bytes those that have been quiet longest wait on disk. That changes no
 * event.
 */
final class OpenStreams implements AutoCloseable {
  /** What a stream takes beside its state: its diarizer, and its entries in maps. */
  private static final int STREAM_BYTES = 2048;

  private final Diarizer diarizer;
  private final long budget;
  private final Map<String, Stream> inMemory = new LinkedHashMap<>(16, 0.75f, true);
  private final ParkedStreams parked;
  private long heapBytes;

  private static final class Stream {
    private final MemoryStore store = new MemoryStore();
    private final StreamDiarizer diarizer;
    private long countedBytes;

    Stream(String name, Diarizer settings, ParkedStreams parked) {
      diarizer = settings.resume(name, parked.take(name, store), store);
    }

    long heapBytes() {
      long bytes = STREAM_BYTES + diarizer.state().heapBytes();
      for (Block block : store.blocks().values()) {
        bytes += block.heapBytes();
      }
      return bytes;
    }
  }

  /** The stream of the latest event stays in memory even if it alone is over the budget. */
  OpenStreams(Diarizer diarizer, long budget) {
    this.diarizer = diarizer;
    this.budget = budget;
    this.parked = new ParkedStreams(budget);
  }

  Outcome accept(Item.Event item) {
    String name = item.event().stream();
    Stream stream = inMemory.computeIfAbsent(name, key -> new Stream(key, diarizer, parked));
    Outcome outcome = answer(item, stream.diarizer);
    heapBytes -= stream.countedBytes;
    if (stream.diarizer.hasEnded()) {
      inMemory.remove(name);
      return outcome;
    }
    stream.countedBytes = stream.heapBytes();
    heapBytes += stream.countedBytes;
    while (heapBytes > budget && inMemory.size() > 1) {
      parkQuietest();
    }
    return outcome;
  }

  private static Outcome answer(Item.Event item, StreamDiarizer stream) {
    Tally tally = stream.tally();
    long repeats = tally.repeats();
    long late = tally.late() - tally.reinstated();
    long outvoted = tally.outvoted();
    long restarts = tally.clockRestarts();
    List<OutputEvent> events = new ArrayList<>(2);
    try {
      stream.accept(item.event(), events::add);
    } catch (RejectedEventException e) {
      return Outcome.nothing(new Item.Rejected(item.place(), e));
    }
    return new Outcome(
        item,
        events,
        tally.repeats() - repeats,
        tally.late() - tally.reinstated() - late,
        tally.clockRestarts() - restarts,
        tally.outvoted() - outvoted);
  }

  private void parkQuietest() {
    Map.Entry<String, Stream> quietest = inMemory.entrySet().iterator().next();
    Stream stream = quietest.getValue();
    parked.put(quietest.getKey(), stream.diarizer.state(), stream.store);
    heapBytes -= stream.countedBytes;
    inMemory.remove(quietest.getKey());
  }

  ParkedStreams parked() {
    return parked;
  }

  @Override
  public void close() {
    parked.close();
  }
}
