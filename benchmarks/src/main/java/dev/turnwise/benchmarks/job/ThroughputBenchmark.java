package dev.turnwise.benchmarks.job;

import static dev.turnwise.benchmarks.job.Contender.PASS_THROUGH;
import static dev.turnwise.benchmarks.job.Contender.REFINE;
import static dev.turnwise.benchmarks.job.Contender.REFINE_ON_BARE_ROCKSDB;
import static dev.turnwise.benchmarks.job.Contender.REFINE_ON_ROCKSDB;
import static dev.turnwise.benchmarks.job.Contender.VB;
import static java.util.Objects.requireNonNull;

import dev.turnwise.benchmarks.Goal;
import dev.turnwise.benchmarks.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.util.FileUtils;

/** Which jobs drain which backlog, and what is divided by what. */
public final class ThroughputBenchmark {
  private final Load load;
  private final boolean quick;
  private final Path scratch;
  private final Results results;

  private ThroughputBenchmark(Load load, boolean quick, Path scratch, Results results) {
    this.load = load;
    this.quick = quick;
    this.scratch = scratch;
    this.results = results;
  }

  public static void run(Load load, boolean quick, Path scratch, Results results)
      throws IOException {
    ThroughputBenchmark benchmark = new ThroughputBenchmark(load, quick, scratch, results);
    double refine = benchmark.fewStreams();
    FileUtils.cleanDirectory(scratch.toFile());
    results.ratio(Goal.ROCKSDB, benchmark.manyStreams() / refine);
  }

  /** Returns the rate of {@code refine}. */
  private double fewStreams() throws IOException {
    try (Broker broker = new Broker(scratch.resolve("kafka"))) {
      Backlog backlog =
          quick
              ? fill(broker, 100, 5_000_000, 9_000_000)
              : fill(broker, 100, 6_000_000, 12_000_000);
      Map<Contender, Double> rates = rates(backlog, "2g", PASS_THROUGH, VB, REFINE);
      double baseline = requireNonNull(rates.get(PASS_THROUGH));
      double refine = requireNonNull(rates.get(REFINE));
      results.ratio(Goal.JOB_VB, requireNonNull(rates.get(VB)) / baseline);
      results.ratio(Goal.JOB_REFINE, refine / baseline);
      return refine;
    }
  }

  /**
   * Returns the rate on RocksDB. The warm-up is six minutes of each stream or more, by when every
   * speaker of a recording has been heard. The heaps do not fit in memory side by side.
   */
  private double manyStreams() throws IOException {
    try (Broker broker = new Broker(scratch.resolve("kafka"))) {
      Backlog backlog =
          quick
              ? fill(broker, 1000, 1_000_000, 3_000_000)
              : fill(broker, 10_000, 4_000_000, 8_000_000);
      rates(backlog, "2g", PASS_THROUGH);
      if (!quick) {
        rates(backlog, "8g", VB);
        rates(backlog, "8g", REFINE);
        rates(backlog, "2g", REFINE_ON_BARE_ROCKSDB);
      }
      return requireNonNull(
          rates(backlog, quick ? "2g" : "8g", REFINE_ON_ROCKSDB).get(REFINE_ON_ROCKSDB));
    }
  }

  private Backlog fill(Broker broker, int streams, long warmUp, long events) throws IOException {
    broker.fill(Backlog.TOPIC, load, streams, events);
    return new Backlog(broker, streams, warmUp, events, scratch);
  }

  private Map<Contender, Double> rates(Backlog backlog, String heap, Contender... contenders)
      throws IOException {
    // Whole checkpoint intervals, so that each job pays for as many checkpoints.
    Map<Contender, Double> rates =
        backlog.rates(heap, Duration.ofSeconds(quick ? 10 : 30), contenders);
    rates.forEach(
        (contender, rate) ->
            results.figure(
                contender + ", " + backlog.streams() + " streams, events a second", rate));
    return rates;
  }
}
