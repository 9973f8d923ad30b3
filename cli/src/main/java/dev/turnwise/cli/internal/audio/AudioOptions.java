package dev.turnwise.cli.internal.audio;

import dev.turnwise.audio.Windowing;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.input.AudioFiles;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of every command that takes audio, but for those of its windows. */
public final class AudioOptions {
  public static final List<String> NAMES =
      List.of("--embedder", "--vad", "--vad-threshold", "--channels", "--model-mirror");

  private static final String NONE = "none";

  /** The filter bank's frames are no closer. */
  private static final double LEAST_HOP = 0.01;

  /** Longer than a speaker's pauses, so that an utterance is one span. */
  private static final double PAUSE_IN_UTTERANCE = 5;

  private enum Channels {
    MIX,
    SPLIT
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--embedder",
      paramLabel = "FILE.onnx",
      description =
          "For audio: an extractor with WeSpeaker's interface. Default: their ResNet34-LM.")
  private @Nullable Path embedder;

  @Option(
      names = "--vad",
      paramLabel = "FILE.onnx|none",
      description = "The voice detector, or none to take all sound for speech. Default: Silero.")
  private @Nullable String vad;

  @Option(
      names = "--vad-threshold",
      paramLabel = "P",
      description = "The probability from which it hears speech; lower finds more. Default: 0.5.")
  private double threshold = Windowing.THRESHOLD;

  @Option(
      names = "--channels",
      paramLabel = "mix|split",
      description = "mix (the default), or split for a stream of each channel: NAME-1, NAME-2.")
  private Channels channels = Channels.MIX;

  @Option(
      names = "--model-mirror",
      paramLabel = "URL",
      description = "Fetch the default ONNX models from this folder, not from their publishers.")
  private @Nullable URI mirror;

  /** Windows that slide over the speech. Null stands for the default. */
  public Cutting sliding(@Nullable Double window, @Nullable Double hop) {
    double length = window == null ? Windowing.LENGTH : window;
    return checked(length, hop == null ? length / 2 : hop, Windowing.PAUSE, null);
  }

  /**
   * One segment for each file: of a window of that length, or if that is null of all its speech.
   */
  public Cutting perFile(@Nullable Double window) {
    return window == null
        ? checked(Windowing.LONGEST, Windowing.LONGEST, PAUSE_IN_UTTERANCE, Utterance.Whole::new)
        : checked(window, window / 2, Windowing.PAUSE, Utterance.OneWindow::new);
  }

  /** Fetches the models that are missing. */
  public Networks networks() {
    List<Download> needed = new ArrayList<>();
    if (vad == null) {
      needed.add(Download.DETECTOR);
    }
    if (embedder == null) {
      needed.add(Download.EMBEDDER);
    }
    ModelCache cache = new ModelCache(ModelCache.folder(System.getenv()), mirror(), this::say);
    cache.provide(needed);
    Path detector = vad == null ? cache.pathOf(Download.DETECTOR) : Path.of(vad);
    return new Networks(
        embedder == null ? cache.pathOf(Download.EMBEDDER) : embedder,
        NONE.equalsIgnoreCase(vad) ? null : detector,
        this::say);
  }

  /** What no output may overwrite: the recordings, and the models that were named. */
  public List<Path> files(AudioFiles recordings) {
    return Stream.concat(
            recordings.files().stream().map(file -> file.location().identity()),
            Stream.of(embedder, vad).filter(Objects::nonNull))
        .map(file -> Path.of(file.toString()))
        .toList();
  }

  /** Tells of what the list has passed over, and of options that it leaves without effect. */
  public void tell(AudioFiles recordings) {
    recordings.notes().forEach(note -> say(note.place() + ": " + note.message()));
    if (recordings.files().isEmpty()) {
      NAMES.stream()
          .filter(command.commandLine().getParseResult()::hasMatchedOption)
          .findFirst()
          .ifPresent(option -> say(option + " has no effect, since no audio is read"));
    }
  }

  private Cutting checked(
      double length, double hop, double pause, @Nullable Supplier<Utterance> summaries) {
    if (!(length >= Windowing.SHORTEST && length <= Windowing.LONGEST)) {
      throw wrongCall(
          "--window is %s; for audio give %s to %.0f seconds"
              .formatted(length, Windowing.SHORTEST, Windowing.LONGEST));
    }
    if (!(hop >= LEAST_HOP && hop <= length)) {
      throw wrongCall(
          "--hop is %s; for audio give from %s seconds to the window's %s"
              .formatted(hop, LEAST_HOP, length));
    }
    if (!(threshold > 0 && threshold < 1)) {
      throw wrongCall("--vad-threshold is " + threshold + "; give a probability between 0 and 1");
    }
    return new Cutting(
        new Windowing(length, hop, threshold, pause, channels == Channels.SPLIT), summaries);
  }

  private @Nullable String mirror() {
    if (mirror != null && !mirror.toString().matches("(https?://|file:/)[^@?#]+")) {
      throw wrongCall(
          "--model-mirror is not the address of a folder; write it like https://example.org/models, with no login");
    }
    return mirror == null ? null : mirror.toASCIIString();
  }

  private void say(String message) {
    command.commandLine().getErr().println("turnwise: " + Text.line(message));
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
