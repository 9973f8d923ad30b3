package dev.turnwise.benchmarks.micro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.JacksonWay;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Events of 256 decimals as Python sends them: floats printed as doubles, and spaces. There are
 * many, or the processor would learn the signs and lengths of the numbers by heart.
 */
@State(Scope.Thread)
public class DecimalsBenchmark {
  private final EventDecoder decoder = new EventDecoder();
  private final JacksonWay jackson = new JacksonWay();
  private final byte[][] events = new byte[256][];
  private int next;

  @Setup
  public void write() {
    Panel panel = new Panel(4, 256);
    for (int i = 0; i < events.length; i++) {
      Segment segment = panel.next();
      float[] x = segment.embedding();
      String numbers =
          IntStream.range(0, x.length).mapToObj(k -> Double.toString(x[k])).collect(joining(", "));
      events[i] =
          "{\"start\": %s, \"end\": %s, \"embedding\": [%s]}"
              .formatted(segment.start(), segment.end(), numbers)
              .getBytes(UTF_8);
      next = i;
      if (!holds(decoder(), x) || !holds(jackson.decode("panel", events[i]), x)) {
        throw new IllegalStateException("an embedding was decoded to other bits");
      }
    }
  }

  @Benchmark
  public InputEvent decoder() {
    byte[] event = nextEvent();
    return decoder.decode("panel", event, 0, event.length);
  }

  @Benchmark
  public InputEvent jackson() {
    return jackson.decode("panel", nextEvent());
  }

  private byte[] nextEvent() {
    return events[next++ & (events.length - 1)];
  }

  private static boolean holds(InputEvent event, float[] embedding) {
    return event instanceof Segment segment && Arrays.equals(segment.embedding(), embedding);
  }
}
