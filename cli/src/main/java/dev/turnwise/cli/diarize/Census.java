package dev.turnwise.cli.diarize;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.text.TimeUnits;
import dev.turnwise.model.event.InputEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Counts the segments that were read, to say what they were taken for. */
final class Census implements Consumer<InputEvent> {
  private static final int DIMENSIONS_SHOWN = 3;
  private static final Set<Long> USUAL_DIMENSIONS = Set.of(192L, 256L, 512L);

  private final Map<String, OpenStream> open = new HashMap<>();
  private final SortedSet<Integer> dimensions = new TreeSet<>();
  private final Median window = new Median();
  private final Median hop = new Median();
  private long streams;
  private long longerStreams;
  private long segments;

  private static final class OpenStream {
    private long segments;
    private double lastStart;
  }

  /**
   * Of values that are told apart only by their first three digits or so, and so take little room.
   */
  private static final class Median {
    private static final int DROPPED_BITS = 42;

    private final SortedMap<Long, Bin> bins = new TreeMap<>();
    private long count;

    private record Bin(double example, AtomicLong count) {}

    void add(double value) {
      bins.computeIfAbsent(
              Double.doubleToLongBits(value) >>> DROPPED_BITS,
              key -> new Bin(value, new AtomicLong()))
          .count()
          .incrementAndGet();
      count++;
    }

    /** NaN if there is no value. */
    double value() {
      long below = 0;
      for (Bin bin : bins.values()) {
        below += bin.count().get();
        if (2 * below >= count) {
          return bin.example();
        }
      }
      return Double.NaN;
    }
  }

  @Override
  public void accept(InputEvent event) {
    if (event instanceof InputEvent.End) {
      open.remove(event.stream());
    } else if (event instanceof InputEvent.Segment segment) {
      OpenStream stream = open.computeIfAbsent(segment.stream(), name -> new OpenStream());
      stream.segments++;
      streams += stream.segments == 1 ? 1 : 0;
      longerStreams += stream.segments == 2 ? 1 : 0;
      if (stream.segments > 1) {
        hop.add(Math.abs(segment.start() - stream.lastStart));
      }
      stream.lastStart = segment.start();
      window.add(segment.end() - segment.start());
      dimensions.add(segment.embedding().length);
      segments++;
    }
  }

  /** Reads as {@code read 1 stream, 16 segments of 192 dimensions; windows of …}. */
  String summary() {
    if (segments == 0) {
      return "read no segment";
    }
    return "read %s, %s of %s dimensions; windows of %s s%s"
        .formatted(
            Text.count(streams, "stream"),
            Text.count(segments, "segment"),
            dimensions.size() > DIMENSIONS_SHOWN
                ? dimensions.first() + " to " + dimensions.last()
                : dimensions.stream().map(String::valueOf).collect(Collectors.joining(" or ")),
            TimeUnits.rounded(window.value()),
            longerStreams == 0 ? "" : " at a hop of " + TimeUnits.rounded(hop.value()) + " s");
  }

  /** What can hardly be meant, with its cure. */
  Optional<String> doubt() {
    if (streams > 1 && 10 * longerStreams <= streams) {
      return Optional.of(
          (longerStreams == 0 ? "every" : "nearly every")
              + " stream is one segment long, so no two are compared; if they are chunks of one recording, add --stream NAME");
    }
    if (streams == 1
        && USUAL_DIMENSIONS.contains(segments)
        && !USUAL_DIMENSIONS.contains((long) dimensions.first())) {
      return Optional.of(
          "the rows and columns may have changed places; if the embeddings have %s values, save x.T, or from pandas to_json(orient='records')"
              .formatted(segments));
    }
    return hop.value() == 0
        ? Optional.of(
            "most segments start together with the one before; give times on the recording's clock, or leave them out and give --window and --hop")
        : Optional.empty();
  }
}
