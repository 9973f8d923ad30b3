package dev.turnwise.cli.internal;

import dev.turnwise.cli.internal.audio.AudioOptions;
import dev.turnwise.cli.internal.audio.Cutting;
import dev.turnwise.cli.internal.audio.Extraction;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.AudioFile;
import dev.turnwise.formats.input.AudioFiles;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.stream.Diarizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The INPUT list of the commands that diarize, and where its rows get their times. */
public class InputOptions {
  /** With {@code --stream}, which {@code enroll} has in another sense. */
  public static final class WithStream extends InputOptions {
    @Option(
        names = "--stream",
        paramLabel = "NAME",
        description = "Take all input for one recording of this name, whatever the files say.")
    private @Nullable String name;

    @Override
    @Nullable String stream() {
      return name;
    }
  }

  private enum TimeUnit {
    S,
    MS,
    US,
    SAMPLES
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      description =
          "Audio or video, events as JSON Lines (- is standard input),%nKaldi .ark or .scp, NumPy .npy or .npz, CSV or TSV, or a folder of them.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--segments",
      paramLabel = "FILE",
      description =
          "Kaldi segments, KEY RECORDING START END, or a NeMo manifest. Only these keys are used. Default: NAME.seg or segments beside the input.")
  private @Nullable Path segments;

  @Option(
      names = "--window",
      paramLabel = "S",
      description = "The seconds that a row without times covers. For audio, default: 1.5.")
  private @Nullable Double window;

  @Option(
      names = "--hop",
      paramLabel = "S",
      description =
          "The seconds from one such start to the next. For audio, default: half a window.")
  private @Nullable Double hop;

  @Option(
      names = "--ids",
      paramLabel = "FILE",
      description = "An id for each row of NumPy input, as text or .npy.")
  private @Nullable Path ids;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "What the times in the files count: s (the default), ms, us or samples.")
  private @Nullable TimeUnit timeUnit;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "Samples in a second, for --time-unit samples.")
  private @Nullable Double sampleRate;

  @Mixin private AudioOptions audio;

  private @Nullable EventReader opened;
  private AudioFiles recordings = new AudioFiles(List.of(), List.of(), List.of());
  private @Nullable Extraction extraction;
  private @Nullable Set<String> streams;

  public boolean isEmpty() {
    return inputs.isEmpty();
  }

  /** Takes out the first argument, for a command where that is no INPUT; null if there is none. */
  public @Nullable String takeFirst() {
    return isEmpty() ? null : inputs.remove(0);
  }

  /** For events that a diarizer elsewhere will judge. */
  public EventReader open() {
    return open(Diarizer.builder().build());
  }

  /** Lists the files and checks what can be checked before they are read. */
  public EventReader open(Diarizer diarizer) {
    if (isEmpty()) {
      throw wrongCall("Missing INPUT: " + howToGiveInput());
    }
    if (Stream.concat(inputs.stream(), Stream.of(segments, ids))
            .filter(input -> String.valueOf(input).matches("([a-z,]+:)?-"))
            .count()
        > 1) {
      throw wrongCall("standard input can be read only once; give - for one file only");
    }
    recordings = AudioFiles.among(inputs);
    audio.tell(recordings);
    List<String> others = recordings.others();
    if (segments != null && others.isEmpty()) {
      throw wrongCall("audio gets its times from the voice detector; leave out --segments");
    }
    String stream = stream();
    if (stream != null && (stream.isEmpty() || stream.length() > Limits.MAX_ID_LENGTH)) {
      throw wrongCall("--stream must be a name of 1 to " + Limits.MAX_ID_LENGTH + " characters");
    }
    opened = readEmbeddings();
    if (!recordings.files().isEmpty()) {
      extraction = extract(diarizer, stream);
      opened.append(extraction, recordings.files().stream().anyMatch(AudioFile::isPipe));
    }
    return opened;
  }

  private EventReader readEmbeddings() {
    List<String> files = recordings.others();
    Timing timing = new Timing(locate(segments), files.isEmpty() ? null : windows());
    Double unit = unitsPerSecond();
    return new EventReader(Inputs.list(files).withIds(locate(ids)), timing, unit, stream());
  }

  /** Of the input that is open. */
  public boolean isAllAudio() {
    return recordings.others().isEmpty();
  }

  /** The names in the input that is open, for which its files are read again; none of a pipe's. */
  public Set<String> streams() {
    if (streams == null) {
      Set<String> names = new HashSet<>(extraction == null ? Set.of() : extraction.streams());
      if (!isAllAudio() && stream() == null && !Objects.requireNonNull(opened).isLive()) {
        readEmbeddings()
            .drain(
                item -> {
                  if (item instanceof Item.Event event) {
                    names.add(event.event().stream());
                  }
                });
      }
      streams = names;
    }
    return streams;
  }

  private Extraction extract(Diarizer diarizer, @Nullable String stream) {
    if (stream != null && recordings.files().size() + recordings.others().size() > 1) {
      throw wrongCall(
          "each audio file begins at 0 s, so --stream takes only one; join the files first");
    }
    Cutting cutting = audio.sliding(window, hop);
    return new Extraction(
        stream == null ? recordings : recordings.named(stream),
        cutting,
        audio.networks().loadFor(diarizer));
  }

  /** The audio file that a stream was read from; null if there is none. */
  public @Nullable Path recordingOf(String stream) {
    return extraction == null ? null : extraction.fileOf(stream);
  }

  /**
   * What no output may overwrite: the files that {@link #open} found, the model and the gallery.
   */
  public List<Path> paths() {
    List<Path> paths = new ArrayList<>(Stream.of(ids).filter(Objects::nonNull).toList());
    for (String name : List.of("--model", "--gallery")) {
      OptionSpec option = command.findOption(name);
      Object file = option == null ? null : option.getValue();
      if (file != null) {
        paths.add(Path.of(file.toString()));
      }
    }
    paths.addAll(audio.files(recordings));
    if (opened != null) {
      opened.locations().forEach(location -> paths.add(Path.of(location.identity())));
    }
    return paths;
  }

  private Timing.@Nullable Windows windows() {
    if (window == null && hop == null) {
      return null;
    }
    if (window == null || hop == null) {
      throw wrongCall("--window and --hop go together; give both, as in --window 1.5 --hop 0.75");
    }
    if (!(window > 0 && hop > 0 && Double.isFinite(window + hop))) {
      throw wrongCall("--window and --hop must be seconds above 0, as in --window 1.5 --hop 0.75");
    }
    return new Timing.Windows(window, hop);
  }

  private @Nullable Double unitsPerSecond() {
    if ((timeUnit == TimeUnit.SAMPLES) != (sampleRate != null)) {
      throw wrongCall(
          "--time-unit samples and --sample-rate go together; give both, as in --time-unit samples --sample-rate 16000");
    }
    if (sampleRate != null && !(sampleRate > 0 && Double.isFinite(sampleRate))) {
      throw wrongCall("--sample-rate must be above 0, as in --sample-rate 16000");
    }
    if (timeUnit == null || timeUnit == TimeUnit.SAMPLES) {
      return sampleRate;
    }
    return timeUnit == TimeUnit.MS ? 1e3 : timeUnit == TimeUnit.US ? 1e6 : 1;
  }

  /** The stream of all events; null if the files name theirs. */
  @Nullable String stream() {
    return null;
  }

  private static @Nullable Location locate(@Nullable Path path) {
    return path == null ? null : Location.of(path);
  }

  private String howToGiveInput() {
    return command.options().stream()
        .filter(option -> option.arity().max() > 1 && option.originalStringValues().size() > 1)
        .map(option -> option.longestName() + " has taken all the files after it; put INPUT first")
        .findFirst()
        .orElse("name a file or a folder of audio or embeddings, or - for standard input");
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
