package dev.turnwise.cli.verification;

import dev.turnwise.cli.evaluation.Warnings;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Speakers;
import dev.turnwise.formats.trials.Trial;
import dev.turnwise.formats.trials.TrialList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where the trials come from: a list, or a draw. */
public final class TrialOptions {
  private static final int MAX_COUNT = 1_000_000;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--trials",
      paramLabel = "FILE",
      description =
          "Lines of 1|0 ENROLL[,...] TEST[,...], of ENROLL TEST target|nontarget, or of ENROLL TEST; or the same as CSV.")
  private @Nullable Path list;

  @Option(
      names = "--protocols",
      split = ",",
      paramLabel = "E:T",
      description = "Draw trials with E enrolment and T test utterances, in place of --trials.")
  private List<String> protocols = new ArrayList<>();

  @Option(
      names = "--speakers",
      paramLabel = "FILE",
      description =
          "For the draw: utt2spk, or one speaker for each row. Default: the part of each id before"
              + " the first / or -.")
  private @Nullable Path speakers;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Trials to draw for each protocol, half of them targets. Default: 4000.")
  private int count = 4000;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the draw. Default: 0.")
  private long seed;

  private boolean labelled = true;

  /** Throws ParameterException for a wrong call. */
  public void check() {
    if ((list == null) == protocols.isEmpty()) {
      throw wrongCall("give either --trials FILE, or --protocols 1:1,3:1,10:1,3:3 to draw trials");
    }
    if (count < 2 || count > MAX_COUNT) {
      throw wrongCall("--count is " + count + "; give 2 to " + MAX_COUNT);
    }
    protocols();
  }

  /** The files that {@link #load} reads, beside the inputs. */
  public List<Path> files() {
    return Stream.of(list, speakers).filter(Objects::nonNull).toList();
  }

  /** Gives the trials, having read their utterances from the inputs. */
  public List<Trial> load(Inputs inputs, Utterances utterances, Warnings warnings) {
    if (list == null) {
      Speakers labels =
          speakers == null ? Speakers.FROM_ROWS : Speakers.read(Location.of(speakers));
      Map<String, String> speakerOf = utterances.readAll(inputs.rowsWithFaults(), labels);
      warnings.tell(utterances.summary(labels, Set.copyOf(speakerOf.values())));
      List<Trial> drawn = TrialDraw.draw(speakerOf, protocols(), count, seed, warnings);
      if (!utterances.haveIds()) {
        warnings.say(
            "the rows have no ids, so enrolment and test may share a video; add --ids FILE");
      }
      return drawn;
    }
    for (String option : List.of("--speakers", "--count", "--seed")) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        warnings.say(option + " is for --protocols, and has no effect with --trials");
      }
    }
    TrialList read = TrialList.of(list);
    labelled = read.isLabelled();
    List<Trial> trials = read.trials();
    utterances.readFor(inputs.rowsWithFaults(), trials);
    long targets = trials.stream().filter(Trial::target).count();
    warnings.tell(
        "%s, and %s %s"
            .formatted(
                utterances.summary(),
                Text.count(trials.size(), "trial"),
                labelled ? "with " + Text.count(targets, "target") : "without labels"));
    return trials;
  }

  /** Whether the trials that {@link #load} gave say which are targets. */
  boolean areLabelled() {
    return labelled;
  }

  /** For messages and the report. */
  public String source() {
    return list == null ? "a draw with seed " + seed : InputFile.name(list);
  }

  private List<Protocol> protocols() {
    try {
      return protocols.stream().map(Protocol::parse).distinct().toList();
    } catch (IllegalArgumentException e) {
      throw wrongCall("--protocols: " + e.getMessage());
    }
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
