package dev.turnwise.benchmarks.job;

import dev.turnwise.benchmarks.Goal;
import dev.turnwise.benchmarks.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * Gives {@code refine} and the pass-through, alternately, half the rate at which the former
 * saturates.
 */
public final class LatencyBenchmark {
  /** Two slices do not divide the checkpoint interval, so each job meets as many checkpoints. */
  private static final Duration SLICE = Duration.ofSeconds(2);

  private LatencyBenchmark() {}

  public static void run(Load load, boolean quick, Path scratch, Results results)
      throws IOException {
    try (Broker broker = new Broker(scratch.resolve("kafka"));
        LiveTraffic refine = new LiveTraffic(Contender.REFINE, broker, load, scratch);
        LiveTraffic baseline = new LiveTraffic(Contender.PASS_THROUGH, broker, load, scratch)) {
      double rate = 0;
      // Three JVMs compile on the same cores, and a trickle takes other paths than a flood.
      for (int round = 0; round < (quick ? 6 : 14); round++) {
        rate = refine.saturate(SLICE) / 2;
        baseline.saturate(SLICE);
        refine.pace(rate, SLICE);
        baseline.pace(rate, SLICE);
      }
      results.figure("half load, events a second", rate);
      List<Histogram> ours = new ArrayList<>();
      List<Histogram> theirs = new ArrayList<>();
      for (int round = 0; round < (quick ? 10 : 30); round++) {
        ours.add(refine.pace(rate, SLICE));
        theirs.add(baseline.pace(rate, SLICE));
      }
      results.ratio(
          Goal.LATENCY,
          p99(Contender.REFINE, ours, results) / p99(Contender.PASS_THROUGH, theirs, results));
    }
  }

  private static double p99(Contender contender, List<Histogram> slices, Results results) {
    Histogram latencies = new Histogram(3);
    slices.forEach(latencies::add);
    // Most slices meet no checkpoint.
    double[] p99s =
        slices.stream().mapToDouble(slice -> slice.getValueAtPercentile(99) / 1e6).toArray();
    results.figure(contender + ", p99 latency of the median slice, ms", Results.median(p99s));
    results.figure(contender + ", median latency, ms", latencies.getValueAtPercentile(50) / 1e6);
    return results.figure(
        contender + ", p99 latency, ms", latencies.getValueAtPercentile(99) / 1e6);
  }
}
