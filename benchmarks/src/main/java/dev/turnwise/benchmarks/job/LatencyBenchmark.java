package dev.turnwise.benchmarks.job;

import dev.turnwise.benchmarks.Goal;
import dev.turnwise.benchmarks.Results;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.Topics;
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
  private static final int STREAMS = 100;
  private static final int FLOOD = 100_000;
  private static final int IN_FLIGHT = 20_000;
  private static final Duration SLICE = Duration.ofSeconds(2);

  private LatencyBenchmark() {}

  public static void run(Load load, boolean quick, Path scratch, Results results)
      throws IOException {
    try (Broker broker = new Broker(scratch.resolve("kafka"))) {
      Topics first = broker.create("first");
      Topics second = broker.create("second");
      try (JobProcess job = start(Contender.REFINE, broker, first, scratch);
          JobProcess passThrough = start(Contender.PASS_THROUGH, broker, second, scratch);
          Channels refine = new Channels(broker.connection(), first, load, STREAMS);
          Channels baseline = new Channels(broker.connection(), second, load, STREAMS)) {
        job.recordsRead();
        passThrough.recordsRead();
        compare(refine, baseline, quick, results);
      }
    }
  }

  private static JobProcess start(Contender contender, Broker broker, Topics topics, Path scratch)
      throws IOException {
    return new JobProcess(
        contender, Delivery.AT_LEAST_ONCE, broker.servers(), topics, "1g", scratch);
  }

  private static void compare(Channels refine, Channels baseline, boolean quick, Results results) {
    double rate = 0;
    // Three JVMs compile on the same cores, and a trickle takes other paths than a flood.
    for (int round = 0; round < (quick ? 3 : 10); round++) {
      rate = refine.flood(FLOOD, IN_FLIGHT) / 2;
      baseline.flood(FLOOD, IN_FLIGHT);
      refine.pace(rate, SLICE);
      baseline.pace(rate, SLICE);
    }
    results.figure("half load, events a second", rate);
    List<Histogram> ours = new ArrayList<>();
    List<Histogram> theirs = new ArrayList<>();
    for (int round = 0; round < (quick ? 5 : 20); round++) {
      ours.add(refine.pace(rate, SLICE));
      theirs.add(baseline.pace(rate, SLICE));
    }
    results.ratio(
        Goal.LATENCY,
        p99(Contender.REFINE, ours, results) / p99(Contender.PASS_THROUGH, theirs, results));
  }

  private static double p99(Contender contender, List<Histogram> slices, Results results) {
    Histogram latencies = new Histogram(3);
    slices.forEach(latencies::add);
    results.figure(
        contender + ", at least once, median latency, ms",
        latencies.getValueAtPercentile(50) / 1e6);
    return results.figure(
        contender + ", at least once, p99 latency, ms", latencies.getValueAtPercentile(99) / 1e6);
  }
}
