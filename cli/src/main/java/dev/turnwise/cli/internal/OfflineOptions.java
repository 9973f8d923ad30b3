package dev.turnwise.cli.internal;

import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.OfflineDiarizer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of the second pass over finished recordings. */
public final class OfflineOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--offline",
      description =
          "Look at each whole stream again when it has ended: more accurate, and no longer live.")
  private boolean offline;

  @Option(
      names = "--min-speakers",
      paramLabel = "N",
      description = "With --offline, find at least this many speakers in each stream.")
  private @Nullable Integer minSpeakers;

  public int minSpeakers() {
    return minSpeakers == null ? 1 : minSpeakers;
  }

  /** The second pass after that diarizer, if it was asked for. */
  public @Nullable OfflineDiarizer after(Diarizer diarizer) {
    if (minSpeakers != null && !offline) {
      throw new ParameterException(
          command.commandLine(),
          "--min-speakers needs the whole recording; add --offline, or leave it out");
    }
    try {
      return offline ? new OfflineDiarizer(diarizer, minSpeakers()) : null;
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage());
    }
  }
}
