package dev.turnwise.cli.evaluation;

import dev.turnwise.cli.diarize.DiarizingPass;
import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.internal.OfflineOptions;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.job.ClusteringOptions;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.stream.Diarizer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code turnwise tune}: the threshold that suits the user's own recordings. */
@Command(
    name = "tune",
    description = "Find the threshold with the least DER, and write it into a copy of the model.",
    footer = {
      "%nExample:",
      "  turnwise tune dev/ --reference dev/ --model but-resnet101 --collar 0.25 -o tuned.json"
    })
@Internal
public final class TuneCommand implements Callable<Integer> {
  /** Where to begin for a cosine that no model has a threshold for. */
  private static final double USUAL_COSINE = 0.3;

  @Spec private CommandSpec command;
  @Mixin private InputOptions.WithStream input;
  @Mixin private ReferenceOptions reference;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MODEL.json",
      description = "Write the model with the best threshold here.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Print the curve as JSON, not as a table.")
  private boolean json;

  @Option(names = "--apply-merges", description = "Score what diarize --apply-merges would write.")
  private boolean applyMerges;

  @Mixin private OfflineOptions offline;
  @Mixin private ClusteringOptions clustering;

  @Override
  public Integer call() {
    Diarizer diarizer = diarizer();
    int minSpeakers = offline.after(diarizer) == null ? Tuning.LIVE : offline.minSpeakers();
    EventReader reader = input.open(diarizer);
    if (output != null) {
      AtomicFile.checkWritable(output, input.paths());
      AtomicFile.checkWritable(output, reference.files());
    }
    PrintWriter err = command.commandLine().getErr();
    InputProblems problems = new InputProblems(err);
    Tuning tuning = new Tuning(diarizer, reference.read(), applyMerges, minSpeakers);
    // A first pass, at the threshold in force, so that each problem is told once.
    new DiarizingPass(diarizer, reader, problems)
        .run("read", (event, answers) -> tuning.add(event), () -> {});

    TuningCurve curve = tuning.run(new Warnings(err));
    if (output != null) {
      ModelFile.write(tuning.model(curve), output);
    }
    curve.print(AtomicFile.isStandardOutput(output) ? err : command.commandLine().getOut(), json);
    problems.say(
        output == null
            ? "no model was written; add -o MODEL.json, or give the best value as --threshold"
            : "wrote " + output + "; give it as --model");
    return problems.finish();
  }

  /** Other commands need a threshold from somewhere, but this one is here to find it. */
  private Diarizer diarizer() {
    OptionSpec threshold = command.findOption("--threshold");
    try {
      return clustering.diarizer();
    } catch (ParameterException e) {
      if (threshold.getValue() != null) {
        throw e;
      }
      threshold.setValue(USUAL_COSINE);
      return clustering.diarizer();
    }
  }
}
