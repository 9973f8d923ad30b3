package dev.turnwise.benchmarks.job;

import dev.turnwise.cli.simulation.Simulator;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.MemoryStore;
import dev.turnwise.model.stream.StreamDiarizer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Any number of endless streams, interleaved, each of which plays a {@link Recording}. */
public final class Load {
  static final int DIMENSION = 256;

  /** Of a recording with a shorter hop, only windows this far apart are kept. */
  private static final double LEAST_HOP = 0.9;

  private final List<Recording> recordings;

  private Load(List<List<Segment>> recordings) {
    this.recordings = recordings.stream().map(Recording::new).toList();
  }

  /** Five minutes each, with two to eight speakers. */
  public static Load simulated() {
    Simulator simulator = new Simulator(DIMENSION, 1);
    return new Load(
        IntStream.range(0, 14)
            .mapToObj(i -> simulator.broadcast("show" + i, 2 + i % 7, 300).segments())
            .toList());
  }

  public static Load of(Path folder) {
    Map<String, List<Segment>> recordings = new LinkedHashMap<>();
    Map<String, Double> lastStarts = new HashMap<>();
    // The folder of all the data will do as well as that of the recordings.
    Path inner = folder.resolve("diarization");
    Path inputs = Files.isDirectory(inner) ? inner : folder;
    try (EventReader reader =
        new EventReader(Inputs.list(List.of(inputs.toString())), Timing.OWN)) {
      for (Item item; (item = reader.next()) != null; ) {
        if (item instanceof Item.Event read
            && read.event() instanceof Segment segment
            && segment.embedding().length == DIMENSION
            && segment.start()
                >= lastStarts.getOrDefault(segment.stream(), Double.NEGATIVE_INFINITY)
                    + LEAST_HOP) {
          lastStarts.put(segment.stream(), segment.start());
          recordings.computeIfAbsent(segment.stream(), name -> new ArrayList<>()).add(segment);
        }
      }
    }
    if (recordings.isEmpty()) {
      throw new BadInputException(
          folder, "holds no recording with 256 dimensions; choose another, or leave out --data");
    }
    return new Load(List.copyOf(recordings.values()));
  }

  /** What one stream's state takes as objects after that many windows, on average. */
  double heapBytesAfter(int windows) {
    int streams = 10 * recordings.size();
    Diarizer diarizer = Diarizer.builder().build();
    long bytes = 0;
    for (int i = 0; i < streams; i++) {
      MemoryStore store = new MemoryStore();
      StreamDiarizer stream = diarizer.resume(Integer.toString(i), null, store);
      for (long window = 0; window < windows; window++) {
        stream.accept(segment(window * streams + i, streams), event -> {});
      }
      bytes +=
          stream.state().heapBytes()
              + store.blocks().values().stream().mapToLong(Block::heapBytes).sum();
    }
    return (double) bytes / streams;
  }

  /** The segment at that place in the load. Its stream is named by its number. */
  public Segment segment(long index, int streams) {
    int stream = (int) (index % streams);
    long position = index / streams;
    float[] embedding =
        recordings.get(stream % recordings.size()).embedding(position + 37L * stream);
    // First windows of different lengths, or all streams would have their reviews together.
    long start = position == 0 ? -2000L * (stream % 4) : 960 * position;
    return new Segment(
        Integer.toString(stream), start / 1000.0, (960 * position + 1440) / 1000.0, embedding);
  }
}
