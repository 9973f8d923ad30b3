package dev.turnwise.cli.training;

import dev.turnwise.cli.local.LocalCluster;
import dev.turnwise.cli.local.ScratchFolder;
import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.job.training.TrainingJob;
import dev.turnwise.job.training.TrainingOptions;
import dev.turnwise.model.Model;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.operators.training.Locator;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import org.apache.flink.api.common.BatchShuffleMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.TaskManagerOptions;

/** Runs the batch job on a cluster inside this process. */
@Internal
public final class LocalTraining {
  static final int MAX_PARALLELISM = 64;

  /** More tasks would only wait for the disk, each with a sum for every speaker. */
  private static final int MAX_DEFAULT_PARALLELISM = 16;

  private LocalTraining() {}

  /** A model with the default back-ends, from a file whose ids or rows name the speakers. */
  public static Model train(Path embeddings, PrintWriter err) {
    return train(
        TrainingOptions.of(embeddings.toString()), new PrintWriter(Writer.nullWriter()), err);
  }

  /** Also writes the model where the options say. */
  static Model train(TrainingOptions options, PrintWriter out, PrintWriter err) {
    int parallelism =
        options.parallelism(
            Math.min(MAX_DEFAULT_PARALLELISM, Runtime.getRuntime().availableProcessors()));
    try (ScratchFolder scratch = new ScratchFolder()) {
      TrainingJob job = new TrainingJob(options, Locator.inProcess(scratch.path()), parallelism);
      try (LocalCluster cluster = LocalCluster.start(settings(parallelism), scratch.path())) {
        Model model = job.train(cluster.environment(), LocalTraining::bar, err);
        job.write(model, out);
        return model;
      }
    }
  }

  private static Configuration settings(int parallelism) {
    return new Configuration()
        .set(CoreOptions.DEFAULT_PARALLELISM, parallelism)
        // Within one process the sums need not go by way of the disk.
        .set(ExecutionOptions.BATCH_SHUFFLE_MODE, BatchShuffleMode.ALL_EXCHANGES_PIPELINED)
        .set(JobManagerOptions.SCHEDULER, JobManagerOptions.SchedulerType.Default)
        // For the sorters, which clear all of it at once, and spill what does not fit.
        .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(32L * parallelism))
        .set(
            TaskManagerOptions.MEMORY_SEGMENT_SIZE,
            TaskManagerOptions.MEMORY_SEGMENT_SIZE.defaultValue())
        // Progress travels with the heartbeat.
        .set(HeartbeatManagerOptions.HEARTBEAT_INTERVAL, Duration.ofMillis(500));
  }

  private static TrainingJob.Meter bar(String task, OptionalLong total) {
    Progress progress = Progress.of(task, total.orElse(Progress.UNKNOWN));
    return new TrainingJob.Meter() {
      @Override
      public void advanceTo(long embeddings) {
        progress.advanceTo(embeddings);
      }

      @Override
      public void close() {
        progress.close();
      }
    };
  }
}
