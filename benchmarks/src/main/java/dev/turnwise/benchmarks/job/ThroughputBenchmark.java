package dev.turnwise.benchmarks.job;

import static dev.turnwise.benchmarks.job.Contender.PASS_THROUGH;
import static dev.turnwise.benchmarks.job.Contender.REFINE;
import static dev.turnwise.benchmarks.job.Contender.VB;
import static java.util.Objects.requireNonNull;

import dev.turnwise.benchmarks.Goal;
import dev.turnwise.benchmarks.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** How fast each job drains a backlog of a hundred streams. */
public final class ThroughputBenchmark {
  private ThroughputBenchmark() {}

  public static void run(Load load, boolean quick, Path scratch, Results results)
      throws IOException {
    try (Broker broker = new Broker(scratch.resolve("kafka"))) {
      long events = quick ? 6_000_000 : 14_000_000;
      broker.fill(Backlog.TOPIC, load, 100, events);
      Map<Contender, Double> rates =
          new Backlog(broker, quick ? 2_000_000 : 6_000_000, events, scratch)
              .rates("2g", Duration.ofSeconds(quick ? 10 : 30), PASS_THROUGH, VB, REFINE);
      rates.forEach(
          (contender, rate) -> results.figure(contender + ", backlog, events a second", rate));
      double baseline = requireNonNull(rates.get(PASS_THROUGH));
      results.ratio(Goal.JOB_VB, requireNonNull(rates.get(VB)) / baseline);
      results.ratio(Goal.JOB_REFINE, requireNonNull(rates.get(REFINE)) / baseline);
    }
  }
}
