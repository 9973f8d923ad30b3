package dev.turnwise.cli.training;

import dev.turnwise.job.training.TrainingOptions;
import dev.turnwise.model.annotation.Internal;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code turnwise train}. */
@Command(
    name = "train",
    description = "Train back-ends on labelled embeddings, with a Flink batch job in this process.",
    footer = {
      "%nExamples:",
      "  turnwise train xvectors.npy --speakers speakers.npy -o model.json",
      "  turnwise train xvector.scp --speakers utt2spk --backends sph-plda,full-plda -o model.json"
    })
@Internal
public final class TrainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TrainingOptions options;

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    options.check(command);
    int parallelism = options.parallelism(1);
    if (parallelism > LocalTraining.MAX_PARALLELISM) {
      throw new ParameterException(
          command,
          "--parallelism is %s; give 1 to %s, or run the job's jar on a cluster"
              .formatted(parallelism, LocalTraining.MAX_PARALLELISM));
    }
    LocalTraining.train(options, command.getOut(), command.getErr());
    return 0;
  }
}
