package dev.turnwise.cli.evaluation;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.formats.rttm.Uem;
import dev.turnwise.model.metrics.DiarizationScorer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What to score against, and by which rules. */
public final class ReferenceOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--reference",
      arity = "1..*",
      required = true,
      paramLabel = "RTTM",
      description = "The truth: RTTM files, or folders of them.")
  private List<Path> references = new ArrayList<>();

  @Option(names = "--uem", paramLabel = "FILE", description = "Score only these regions.")
  private @Nullable Path uem;

  @Option(
      names = "--collar",
      paramLabel = "S",
      description = "Leave out S seconds on each side of a reference boundary. Default: 0.")
  private double collar;

  @Option(
      names = "--skip-overlap",
      description = "Leave out the time in which several reference speakers speak.")
  private boolean skipOverlap;

  /** The files that {@link #read} reads. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(Rttm.files(references));
    if (uem != null) {
      files.add(uem);
    }
    return files;
  }

  public References read() {
    DiarizationScorer scorer;
    try {
      scorer = new DiarizationScorer(collar, skipOverlap);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "--collar: " + e.getMessage(), e);
    }
    Rttm turns = Rttm.read(references);
    if (turns.recordings().isEmpty()) {
      throw new BadInputException(
          references.get(0), "the reference has no SPEAKER line; give the RTTM with the truth");
    }
    return new References(turns, uem == null ? null : Uem.read(uem), scorer);
  }
}
