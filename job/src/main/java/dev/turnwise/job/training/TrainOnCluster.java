package dev.turnwise.job.training;

import dev.turnwise.model.Model;
import dev.turnwise.operators.training.Locator;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Submits the batch job to the cluster that Flink's client has chosen, and waits for the model. */
@Command(
    name = "train",
    description = "The batch job: labelled embeddings in, a model file out.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "%nExample:",
      "  flink run turnwise-job.jar train s3://vox/xvector.scp --speakers s3://vox/utt2spk -o vox.json"
    })
public final class TrainOnCluster implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TrainingOptions options;

  @Override
  public Integer call() {
    options.check(spec.commandLine());
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
    int parallelism = options.parallelism(Math.max(1, environment.getParallelism()));
    TrainingJob job = new TrainingJob(options, Locator.onCluster(), parallelism);
    Model model = job.train(environment, this::lines, spec.commandLine().getErr());
    job.write(model, spec.commandLine().getOut());
    return 0;
  }

  /** A line whenever the count has moved, which on a cluster it does at a heartbeat. */
  private TrainingJob.Meter lines(String task, OptionalLong total) {
    PrintWriter log = spec.commandLine().getErr();
    AtomicLong shown = new AtomicLong();
    return embeddings -> {
      if (shown.getAndSet(embeddings) != embeddings) {
        log.printf(Locale.ROOT, "%s: %,d embeddings so far%n", task, embeddings);
      }
    };
  }
}
