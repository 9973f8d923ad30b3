package dev.turnwise.job;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.gallery.GalleryFile;
import dev.turnwise.model.Model;
import dev.turnwise.model.Presets;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The options that choose how to diarize, the same for every command and for the cluster jar.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class ClusteringOptions {
  /** The diarizer's own default. */
  private static final double NAME_THRESHOLD = 0.5;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--model",
      paramLabel = "FILE|PRESET",
      description = "A model file, speechbrain-ecapa or but-resnet101. refine needs none.")
  private @Nullable String model;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "refine (the default), vb or greedy.")
  private @Nullable String algorithm;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description =
          "csea, cssa, sph-plda, diag-plda, full-plda or psda. Alone it implies vb, or greedy for"
              + " the two cosines. Default: sph-plda, or the model's only one.")
  private @Nullable String backend;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description = "Higher opens more speakers. Default: the model's, or one derived from it.")
  private @Nullable Double threshold;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "How often vb repeats its step for each segment. Default: 1.")
  private @Nullable Integer iterations;

  @Option(
      names = "--lag",
      paramLabel = "S",
      description = "Seconds that refine looks ahead before it settles a turn. Default: 2.")
  private @Nullable Double lag;

  @Option(
      names = "--max-speakers",
      paramLabel = "N",
      description = "With this many speakers, a stranger gets the best known one.")
  private @Nullable Integer maxSpeakers;

  @Option(
      names = "--gallery",
      paramLabel = "FILE",
      description = "Voices for every stream: from turnwise enroll, or exported in summaries.")
  private @Nullable Path gallery;

  @Option(
      names = "--name-threshold",
      paramLabel = "X",
      description = "The cosine from which a speaker takes an enrolled name. Default: 0.5.")
  private @Nullable Double nameThreshold;

  @Option(names = "--no-new-speakers", description = "Report all but the enrolled as unknown.")
  private boolean noNewSpeakers;

  @Option(
      names = "--export-speakers",
      description = "Put each speaker's voice in the summary, ready to be enrolled.")
  private boolean exportSpeakers;

  @Option(
      names = "--remember",
      paramLabel = "N",
      description = "How many speakers a stream remembers. Default: 256.")
  private @Nullable Integer remember;

  @Option(
      names = "--reorder",
      paramLabel = "S",
      description = "Hold segments for this many seconds of stream time, to sort them. Default: 0.")
  private @Nullable Double reorder;

  /** A preset by its name, or else a model file. One that is missing is a wrong call. */
  public static Model model(String fileOrPreset, CommandSpec command) {
    Path file = Path.of(fileOrPreset);
    Optional<Model> preset = Presets.named(fileOrPreset);
    if (preset.isEmpty() && Files.notExists(file)) {
      throw new ParameterException(
          command.commandLine(),
          "--model "
              + fileOrPreset
              + ": there is no such model file or preset; check the path, or choose "
              + String.join(" or ", Presets.names()),
          new NoSuchFileException(fileOrPreset));
    }
    return preset.orElseGet(() -> ModelFile.read(file));
  }

  public boolean hasModel() {
    return model != null;
  }

  /** Throws ParameterException for a wrong call, and {@link BadInputException} for a bad file. */
  public Diarizer diarizer() {
    return diarizer(null);
  }

  /** The same, with a model to use unless {@code --model} gives one. */
  public Diarizer diarizer(@Nullable Model fallback) {
    try {
      Diarizer.Builder builder =
          Diarizer.builder()
              .model(model == null ? fallback : model(model, command))
              .noNewSpeakers(noNewSpeakers)
              .exportSpeakers(exportSpeakers);
      ifGiven(algorithm, name -> builder.algorithm(Algorithm.parse(name)));
      ifGiven(backend, name -> builder.backend(BackendKind.parse(name)));
      ifGiven(threshold, builder::threshold);
      ifGiven(iterations, builder::iterations);
      ifGiven(lag, builder::lag);
      ifGiven(maxSpeakers, builder::maxSpeakers);
      ifGiven(nameThreshold, builder::nameThreshold);
      ifGiven(remember, builder::remember);
      ifGiven(reorder, builder::reorder);
      // First without the gallery, so that a wrong call is told before a large file is read.
      Diarizer diarizer = builder.build();
      return gallery == null ? diarizer : withGallery(builder, gallery);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  private Diarizer withGallery(Diarizer.Builder builder, Path file) {
    Consumer<String> warnings =
        warning -> command.commandLine().getErr().println("warning: --gallery: " + warning);
    List<Enroll> voices = GalleryFile.readVoices(file, warnings);
    try {
      Diarizer diarizer = builder.gallery(voices).build();
      // A household's members are scored by the back-end, with no name threshold.
      if (!noNewSpeakers || diarizer.algorithm() == Algorithm.REFINE) {
        double least = nameThreshold == null ? NAME_THRESHOLD : nameThreshold;
        Crowding.warning(voices, diarizer.model(), least).ifPresent(warnings);
      }
      return diarizer;
    } catch (RejectedEventException e) {
      throw new BadInputException(file, e.getMessage(), e);
    }
  }

  private static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }
}
