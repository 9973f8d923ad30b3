package dev.turnwise.benchmarks.job;

import dev.turnwise.benchmarks.Goal;
import dev.turnwise.benchmarks.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Channels at the speed of speech, through {@code turnwise run} with its default options. */
public record LiveBenchmark(Load load, boolean quick, Path scratch, Results results) {
  private static final double HOP = 0.96;

  /** Of each channel. By then its speakers are known, and the main ones' sketches are full. */
  private static final int WARM_UP_WINDOWS = 300;

  /** For the job to forget the flood, and the compiler to learn the trickle. */
  private static final Duration SETTLING = Duration.ofSeconds(15);

  /** The time in which the job once writes all its state out, so that no cost is left out. */
  private static final Duration PERIOD = Duration.ofMinutes(2);

  private static final int FEW = 2000;
  private static final int MANY = 10_000;

  private record Cost(double cores, double writtenPerByte, double p99) {}

  public void live() throws IOException {
    Cost ours = measure("refine", List.of(), FEW, PERIOD, quick);
    results.ratio(Goal.LIVE_WRITTEN, ours.writtenPerByte);
    if (!quick) {
      ours = measure("refine", List.of(), MANY, PERIOD, true);
    }
    Cost theirs = measure("pass-through", null, quick ? FEW : MANY, shortened(), false);
    results.ratio(Goal.LIVE_LATENCY, ours.p99 / theirs.p99);
    results.ratio(Goal.LIVE_CORES, ours.cores / theirs.cores);
  }

  /** The cache gets a quarter of what the channels' state would take in it. */
  public void rocksDb() throws IOException {
    int count = quick ? FEW : MANY;
    double cache = count * load.heapBytesAfter(WARM_UP_WINDOWS) / 4;
    results.figure("RocksDB's cache, MB", cache / 1e6);
    List<String> options =
        List.of(
            "--state-backend=rocksdb",
            "-Dturnwise.state-cache.heap-fraction=" + cache / RunProcess.defaultHeapBytes());
    results.ratio(Goal.ROCKSDB, measure("RocksDB", options, count, shortened(), false).p99);
  }

  /** Whether the heap and the checkpoints level off. */
  public void lasting() throws IOException {
    try (RunProcess job = new RunProcess(scratch.resolve("state"), List.of());
        Channels channels = new Channels(job.kafka(), RunProcess.TOPICS, load, FEW)) {
      warm(channels, FEW);
      for (int period = 1; period <= 10; period++) {
        double most = 0;
        for (int look = 0; look < 24; look++) {
          channels.pace(FEW / HOP, PERIOD.dividedBy(24), () -> {});
          most = Math.max(most, job.checkpointBytes());
        }
        results.figure("period " + period + ", checkpoints at most, MB", most / 1e6);
        results.figure("period " + period + ", heap, MB", job.heapBytes() / 1e6);
      }
    }
  }

  private Duration shortened() {
    return quick ? PERIOD.dividedBy(6) : PERIOD;
  }

  private static double warm(Channels channels, int count) {
    return channels.flood((long) WARM_UP_WINDOWS * count, 400_000);
  }

  private Cost measure(
      String job, @Nullable List<String> options, int count, Duration time, boolean crash)
      throws IOException {
    String name = "%s, %,d live channels, ".formatted(job, count);
    try (RunProcess run = new RunProcess(scratch.resolve("state"), options);
        Channels channels = new Channels(run.kafka(), RunProcess.TOPICS, load, count)) {
      results.figure(name + "events a second while warming up", warm(channels, count));
      channels.pace(count / HOP, SETTLING, () -> {});
      double[] used = {-run.processorSeconds(), -run.bytesWritten(), -channels.bytesSent()};
      Histogram latencies =
          channels.pace(
              count / HOP,
              time,
              () -> {
                used[0] += run.processorSeconds();
                used[1] += run.bytesWritten();
                used[2] += channels.bytesSent();
              });
      Cost cost =
          new Cost(
              used[0] / time.toSeconds(),
              used[1] / used[2],
              latencies.getValueAtPercentile(99) / 1e9);
      results.figure(name + "cores", cost.cores);
      results.figure(name + "written, MB/s", used[1] / 1e6 / time.toSeconds());
      results.figure(name + "median latency, s", latencies.getValueAtPercentile(50) / 1e9);
      results.figure(name + "p99 latency, s", cost.p99);
      results.figure(name + "checkpoints, MB", run.checkpointBytes() / 1e6);
      results.figure(name + "heap, MB", run.heapBytes() / 1e6);
      if (crash) {
        run.kill();
        long start = System.nanoTime();
        run.restart();
        channels.flood(count, count);
        results.figure(
            name + "from a new start after kill -9 to every channel's next label, s",
            (System.nanoTime() - start) / 1e9);
      }
      return cost;
    }
  }
}
