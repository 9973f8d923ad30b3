package dev.turnwise.benchmarks.micro;

import dev.turnwise.model.vector.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The arithmetic alone, on the embeddings that {@link ClustererBenchmark} gets. */
@State(Scope.Thread)
public class KernelBenchmark {
  private static final int ROWS = 16;

  @Param({"192", "256"})
  int dimension;

  private Panel panel;
  private float[] rows;
  private float[] excess;
  private float[] sum;

  @Setup
  public void fill() {
    panel = new Panel(ROWS, dimension);
    rows = new float[ROWS * dimension];
    for (int row = 0; row < ROWS; row++) {
      Vectors.scale(1, panel.nextEmbedding(), rows, row * dimension);
    }
    sum = new float[dimension];
    excess = new float[dimension];
  }

  /** The least that any clusterer must do for 16 speakers. */
  @Benchmark
  public float sixteenDots() {
    float[] x = panel.nextEmbedding();
    float total = 0;
    for (int row = 0; row < ROWS; row++) {
      total += Vectors.dot(rows, row * x.length, x, 0, x.length);
    }
    return total;
  }

  @Benchmark
  public float[] compensatedAdd() {
    Vectors.accumulate(1, panel.nextEmbedding(), sum, excess);
    return sum;
  }
}
