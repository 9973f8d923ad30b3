package dev.turnwise.cli.diarize;

import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.link.Linker;
import dev.turnwise.model.stream.Diarizer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --link}, which stands between whatever makes output events and whatever writes them. */
final class LinkOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--link",
      description =
          "Give a person the same label in all inputs. Results come at the end, with merges applied.")
  private boolean link;

  @Option(
      names = "--link-threshold",
      paramLabel = "X",
      description =
          "The cosine from which --link takes speakers for one person. Default: about 0.4.")
  private @Nullable Double threshold;

  void check() {
    if (threshold != null && !link) {
      throw wrongCall("--link-threshold is for --link; add that, or leave it out");
    }
    if (threshold != null && !(Math.abs(threshold) <= 1)) {
      throw wrongCall("--link-threshold is " + threshold + ", but must be from -1 to 1");
    }
    if (link && isSet("--no-new-speakers")) {
      throw wrongCall(
          "--no-new-speakers leaves only names, and so nobody for --link; give one of them");
    }
  }

  /** The diarizer, with the voices in its summaries that linking needs. */
  Diarizer prepare(Diarizer diarizer) {
    return link ? diarizer.toBuilder().exportSpeakers(true).build() : diarizer;
  }

  /** Has the source send its events to the results: at once, or linked when it has ended. */
  void run(
      Consumer<Consumer<OutputEvent>> source,
      InputProblems problems,
      Consumer<OutputEvent> results) {
    if (!link) {
      source.accept(results);
      return;
    }
    try (LinkedEvents events = new LinkedEvents()) {
      source.accept(events);
      events.replay(
          new Linker(threshold, command.findOption("--name-threshold").getValue()),
          isSet("--export-speakers"),
          doubt -> problems.say("--link: " + doubt + "; --link-threshold sets the cosine"),
          results);
    }
  }

  private boolean isSet(String flag) {
    return Boolean.TRUE.equals(command.findOption(flag).getValue());
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
