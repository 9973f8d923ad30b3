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

  private interface Trial {
    Cost run(RunProcess run, Channels channels) throws IOException, InterruptedException;
  }

  public void live() throws IOException, InterruptedException {
    int count = quick ? FEW : MANY;
    if (!quick) {
      with(List.of(), FEW, (run, channels) -> written(measure("refine", run, channels)));
    }
    Cost theirs = with(null, count, (run, channels) -> measure("pass-through", run, channels));
    Cost ours =
        with(
            List.of(),
            count,
            (run, channels) -> {
              Cost cost = measure("refine", run, channels);
              recover(run, channels);
              if (quick) {
                return written(cost);
              }
              moveToRocksDb(run, channels);
              return cost;
            });
    results.ratio(Goal.LIVE_LATENCY, ours.p99 / theirs.p99);
    results.ratio(Goal.LIVE_CORES, ours.cores / theirs.cores);
  }

  /** Whether the heap and the checkpoints level off. */
  public void lasting() throws IOException {
    try (RunProcess job = new RunProcess(scratch.resolve("state"), List.of());
        Channels channels = new Channels(job.kafka(), RunProcess.TOPICS, load, FEW)) {
      warm(channels);
      for (int period = 1; period <= 10; period++) {
        double most = 0;
        for (int look = 0; look < 24; look++) {
          channels.send(FEW / HOP, PERIOD.dividedBy(24));
          most = Math.max(most, job.checkpointBytes());
        }
        results.figure("period " + period + ", checkpoints at most, MB", most / 1e6);
        results.figure("period " + period + ", heap, MB", job.heapBytes() / 1e6);
      }
    }
  }

  private Cost written(Cost cost) {
    results.ratio(Goal.LIVE_WRITTEN, cost.writtenPerByte);
    return cost;
  }

  private Cost with(@Nullable List<String> options, int count, Trial trial)
      throws IOException, InterruptedException {
    try (RunProcess run = new RunProcess(scratch.resolve("state"), options);
        Channels channels = new Channels(run.kafka(), RunProcess.TOPICS, load, count)) {
      return trial.run(run, channels);
    }
  }

  private static double warm(Channels channels) {
    return channels.flood((long) WARM_UP_WINDOWS * channels.count(), 400_000);
  }

  private Cost measure(String job, RunProcess run, Channels channels) throws IOException {
    String name = "%s, %,d live channels, ".formatted(job, channels.count());
    double rate = channels.count() / HOP;
    results.figure(name + "events a second while warming up", warm(channels));
    channels.pace(rate, quick ? SETTLING.dividedBy(3) : SETTLING);
    double processor = -run.processorSeconds();
    double written = -run.bytesWritten();
    double sent = -channels.bytesSent();
    Histogram latencies = channels.send(rate, PERIOD);
    processor += run.processorSeconds();
    written += run.bytesWritten();
    sent += channels.bytesSent();
    channels.drain();
    Cost cost =
        new Cost(
            processor / PERIOD.toSeconds(),
            written / sent,
            latencies.getValueAtPercentile(99) / 1e9);
    results.figure(name + "cores", cost.cores);
    results.figure(name + "written, MB/s", written / 1e6 / PERIOD.toSeconds());
    results.figure(name + "median latency, s", latencies.getValueAtPercentile(50) / 1e9);
    results.figure(name + "p99 latency, s", cost.p99);
    results.figure(name + "checkpoints, MB", run.checkpointBytes() / 1e6);
    results.figure(name + "heap, MB", run.heapBytes() / 1e6);
    return cost;
  }

  private void recover(RunProcess run, Channels channels) throws IOException {
    run.kill();
    long start = System.nanoTime();
    run.restart(List.of());
    channels.flood(channels.count(), channels.count());
    results.figure(
        "from a start after kill -9 to every channel's next label, s",
        (System.nanoTime() - start) / 1e9);
  }

  /** The cache gets a quarter of what the channels' state takes as objects. */
  private void moveToRocksDb(RunProcess run, Channels channels)
      throws IOException, InterruptedException {
    int count = channels.count();
    double cache = count * load.heapBytesAfter(WARM_UP_WINDOWS) / 4;
    results.figure("RocksDB, cache, MB", cache / 1e6);
    run.stop();
    run.restart(
        List.of(
            "--state-backend=rocksdb",
            "-Dturnwise.state-cache.heap-fraction=" + cache / RunProcess.defaultHeapBytes()));
    // For the compiler.
    channels.flood(400_000, 2 * count);
    double processor = -run.processorSeconds();
    long labelled = channels.send(count / HOP, PERIOD).getTotalCount();
    processor += run.processorSeconds();
    results.figure("RocksDB, cores", processor / PERIOD.toSeconds());
    results.figure("RocksDB, labels a second", (double) labelled / PERIOD.toSeconds());
    results.ratio(Goal.ROCKSDB, PERIOD.toSeconds() - labelled * HOP / count);
  }
}
