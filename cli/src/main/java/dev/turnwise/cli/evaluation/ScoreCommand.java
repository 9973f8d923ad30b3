package dev.turnwise.cli.evaluation;

import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.model.annotation.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code turnwise score}: any system's RTTM against the truth. */
@Command(
    name = "score",
    description = "Score RTTM against a reference: DER with its parts, JER and speaker counts.",
    footer = {
      "%nExample:",
      "  turnwise score --reference truth/ --system found.rttm --collar 0.25 --skip-overlap"
    })
@Internal
public final class ScoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--system",
      arity = "1..*",
      required = true,
      paramLabel = "RTTM",
      description = "What to score: RTTM files, folders of them, or - for standard input.")
  private List<Path> system = new ArrayList<>();

  @Mixin private ReferenceOptions reference;
  @Mixin private ResultOptions results;

  @Override
  public Integer call() {
    Path output = results.file();
    if (output != null) {
      AtomicFile.checkWritable(output, reference.files());
      AtomicFile.checkWritable(output, Rttm.files(system));
    }
    ScoreSheet sheet = new ScoreSheet(reference.read(), Rttm.read(system));
    sheet.warn(new Warnings(spec.commandLine().getErr()));
    results.print(sheet, spec.commandLine().getOut());
    return ExitCode.OK;
  }
}
