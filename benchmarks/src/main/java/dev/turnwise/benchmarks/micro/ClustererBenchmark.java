package dev.turnwise.benchmarks.micro;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.StreamDiarizer;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One segment through a whole stream: checks, preprocessing, clustering, label and turns. */
@State(Scope.Thread)
public class ClustererBenchmark {
  @Param({"refine", "vb/sph-plda", "vb/psda", "greedy/csea"})
  String clusterer;

  @Param({"4", "16", "64", "256"})
  int speakers;

  @Param({"192", "256"})
  int dimension;

  private Panel panel;
  private StreamDiarizer stream;
  private Consumer<OutputEvent> out;

  @Setup
  public void warm(Blackhole blackhole) {
    panel = new Panel(speakers, dimension);
    stream = panel.warm(Panel.diarizer(clusterer, dimension).build().open("panel"));
    out = blackhole::consume;
  }

  @Benchmark
  public void step() {
    stream.accept(panel.next(), out);
  }

  @TearDown
  public void check() {
    panel.checkSpeakers(stream);
  }
}
