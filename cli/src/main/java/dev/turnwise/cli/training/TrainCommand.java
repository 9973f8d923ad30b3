package dev.turnwise.cli.training;

import dev.turnwise.cli.audio.AudioCorpus;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.job.training.TrainingOptions;
import dev.turnwise.model.annotation.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code turnwise train}. */
@Command(
    name = "train",
    description =
        "Train back-ends on labelled audio or embeddings, with a Flink batch job in this process.",
    footer = {
      "%nExamples:",
      "  turnwise train voxceleb2/dev/aac --window 1.5 -o model.json",
      "  turnwise train xvectors.npy --speakers speakers.npy -o model.json",
      "  turnwise train xvector.scp --speakers utt2spk --backends sph-plda,full-plda -o model.json"
    })
@Internal
public final class TrainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TrainingOptions options;
  @Mixin private AudioCorpus audio;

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
    InputProblems problems = new InputProblems(command.getErr());
    try (AudioCorpus corpus = audio) {
      // The job's jar shares these options, and knows nothing of audio.
      ArgSpec inputs = spec.positionalParameters().get(0);
      Path output = Path.of(spec.findOption("--output").<String>getValue());
      List<Path> outputs = output.toString().contains(":/") ? List.of() : List.of(output);
      inputs.setValue(corpus.embed(inputs.getValue(), outputs, null, problems));
      LocalTraining.train(options, command.getOut(), command.getErr());
    }
    return problems.finish();
  }
}
