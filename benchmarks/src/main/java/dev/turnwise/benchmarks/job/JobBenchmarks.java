package dev.turnwise.benchmarks.job;

import dev.turnwise.benchmarks.Goal;
import dev.turnwise.benchmarks.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.HdrHistogram.Histogram;
import org.apache.flink.util.FileUtils;

/** Which jobs run, on how much, and what is divided by what. */
public final class JobBenchmarks {
  /**
   * Six minutes of speech: every speaker of a recording has been heard, most with full sketches.
   */
  private static final int WARM_SEGMENTS = 400;

  private JobBenchmarks() {}

  public static void throughput(Load load, boolean quick, Path scratch, Results results)
      throws IOException {
    // Whole checkpoint intervals, so that each job pays for as many checkpoints.
    Duration window = Duration.ofSeconds(quick ? 10 : 20);
    double refine;
    try (Broker broker = new Broker(scratch.resolve("few"))) {
      Backlog few = backlog(broker, load, 100, quick ? 8_000_000 : 12_000_000);
      double baseline = rate(few, Contender.PASS_THROUGH, window, scratch, results);
      results.ratio(Goal.JOB_VB, rate(few, Contender.VB, window, scratch, results) / baseline);
      refine = rate(few, Contender.REFINE, window, scratch, results);
      results.ratio(Goal.JOB_REFINE, refine / baseline);
    }
    FileUtils.deleteDirectory(scratch.resolve("few").toFile());
    try (Broker broker = new Broker(scratch.resolve("many"))) {
      Backlog many = backlog(broker, load, quick ? 1000 : 10_000, quick ? 2_500_000 : 8_000_000);
      rate(many, Contender.PASS_THROUGH, window, scratch, results);
      if (!quick) {
        rate(many, Contender.VB, window, scratch, results);
      }
      rate(many, Contender.REFINE, window, scratch, results);
      results.ratio(
          Goal.ROCKSDB, rate(many, Contender.REFINE_ON_ROCKSDB, window, scratch, results) / refine);
    }
  }

  /** Both jobs get half the rate at which {@code refine} saturates. */
  public static void latency(Load load, boolean quick, Path scratch, Results results)
      throws IOException {
    Duration warmUp = Duration.ofSeconds(quick ? 12 : 20);
    Duration window = Duration.ofSeconds(quick ? 10 : 30);
    try (Broker broker = new Broker(scratch.resolve("live"))) {
      double rate;
      double refine;
      try (LiveTraffic traffic = new LiveTraffic(Contender.REFINE, broker, load, scratch)) {
        traffic.saturate(warmUp);
        rate =
            results.figure(
                "half load, events a second", traffic.saturate(Duration.ofSeconds(4)) / 2);
        refine = p99(Contender.REFINE, traffic, rate, window, results);
      }
      try (LiveTraffic traffic = new LiveTraffic(Contender.PASS_THROUGH, broker, load, scratch)) {
        traffic.saturate(warmUp);
        results.ratio(
            Goal.LATENCY, refine / p99(Contender.PASS_THROUGH, traffic, rate, window, results));
      }
    }
  }

  private static double p99(
      Contender contender, LiveTraffic traffic, double rate, Duration window, Results results) {
    // A steady trickle takes other paths than a flood, which the compiler has yet to see.
    traffic.pace(rate, Duration.ofSeconds(4));
    Histogram latencies = traffic.pace(rate, window);
    results.figure(contender + ", median latency, ms", latencies.getValueAtPercentile(50) / 1e6);
    return results.figure(
        contender + ", p99 latency, ms", latencies.getValueAtPercentile(99) / 1e6);
  }

  private static Backlog backlog(Broker broker, Load load, int streams, long events)
      throws IOException {
    broker.fill("backlog", load, streams, events);
    return new Backlog(broker, "backlog", streams, (long) WARM_SEGMENTS * streams, events);
  }

  private static double rate(
      Backlog backlog, Contender contender, Duration window, Path scratch, Results results)
      throws IOException {
    return results.figure(
        contender + ", " + backlog.streams() + " streams, events a second",
        backlog.rate(contender, window, scratch));
  }
}
