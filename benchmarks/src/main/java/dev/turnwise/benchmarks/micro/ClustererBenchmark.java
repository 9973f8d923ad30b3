package dev.turnwise.benchmarks.micro;

import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.BareClusterer;
import dev.turnwise.model.stream.StreamDiarizer;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One segment of a stream whose state is full. */
@State(Scope.Thread)
@OperationsPerInvocation(Panel.BATCH)
public class ClustererBenchmark {
  @Param({"refine", "vb/sph-plda", "vb/psda", "greedy/csea"})
  String clusterer;

  @Param({"4", "16", "64", "256"})
  int speakers;

  @Param({"192", "256"})
  int dimension;

  private final Segment[] batch = new Segment[Panel.BATCH];
  private Panel panel;
  private StreamDiarizer stream;
  private BareClusterer bare;
  private Consumer<OutputEvent> out;

  @Setup
  public void warm(Blackhole blackhole) {
    panel = new Panel(speakers, dimension);
    stream = panel.warm(Panel.diarizer(clusterer, dimension).build().open("panel"));
    bare = new BareClusterer(stream);
    out = blackhole::consume;
  }

  @Setup(Level.Invocation)
  public void draw() {
    panel.fill(batch);
  }

  /** The clusterer alone, with its reviews and turns. */
  @Benchmark
  public double step() {
    double total = 0;
    for (Segment segment : batch) {
      total += bare.step(segment.start(), segment.end(), segment.embedding());
    }
    return total;
  }

  /** Also the event's checks, preprocessing, the repeat filter and the label. */
  @Benchmark
  public void segment() {
    for (Segment segment : batch) {
      stream.accept(segment, out);
    }
  }

  @TearDown
  public void check() {
    panel.checkSpeakers(stream);
  }
}
