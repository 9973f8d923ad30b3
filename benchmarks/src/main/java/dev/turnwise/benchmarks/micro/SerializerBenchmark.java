package dev.turnwise.benchmarks.micro;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A step that reads its state from bytes and writes it back, at 256 dimensions. */
@State(Scope.Thread)
public class SerializerBenchmark {
  @Param({"refine", "vb/sph-plda"})
  String clusterer;

  @Param({"4", "16"})
  int speakers;

  private Panel panel;
  private StoredStream stream;

  @Setup
  public void warm() {
    panel = new Panel(speakers, 256);
    stream = new StoredStream(Panel.diarizer(clusterer, 256).build(), panel);
  }

  @Benchmark
  public void stepThroughBytes() {
    stream.accept(panel.next());
  }
}
