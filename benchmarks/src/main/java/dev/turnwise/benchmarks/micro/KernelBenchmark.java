package dev.turnwise.benchmarks.micro;

import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.vector.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The arithmetic alone, on the embeddings that {@link ClustererBenchmark} gets. */
@State(Scope.Thread)
@OperationsPerInvocation(Panel.BATCH)
public class KernelBenchmark {
  private static final int ROWS = 16;

  @Param({"192", "256"})
  int dimension;

  private final Segment[] batch = new Segment[Panel.BATCH];
  private final float[] products = new float[ROWS];
  private Panel panel;
  private float[] rows;
  private float[] excess;
  private float[] sum;

  @Setup
  public void fill() {
    panel = new Panel(ROWS, dimension);
    rows = new float[ROWS * dimension];
    for (int row = 0; row < ROWS; row++) {
      Vectors.scale(1, panel.next().embedding(), rows, row * dimension);
    }
    sum = new float[dimension];
    excess = new float[dimension];
  }

  @Setup(Level.Invocation)
  public void draw() {
    panel.fill(batch);
  }

  /** The least that any clusterer must do for 16 speakers, with the kernel that they use. */
  @Benchmark
  public float sixteenDots() {
    float total = 0;
    for (Segment segment : batch) {
      Vectors.dots(rows, ROWS, segment.embedding(), products);
      total += products[0];
    }
    return total;
  }

  @Benchmark
  public float[] compensatedAdd() {
    for (Segment segment : batch) {
      Vectors.accumulate(1, segment.embedding(), sum, excess);
    }
    return sum;
  }
}
