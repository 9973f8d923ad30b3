package dev.turnwise.job.training;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.training.Trainer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code train}, the same in one process and on a cluster. Loads no Flink class. */
public final class TrainingOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Embeddings: .npy, .npz, .ark, .scp, .csv, .tsv, .jsonl, or a folder of them.")
  List<String> inputs;

  @Option(
      names = "--speakers",
      paramLabel = "FILE",
      description =
          "Kaldi's utt2spk, or one speaker for each row, as text or .npy. Default: the part of each id before the first / or -.")
  @Nullable String speakers;

  @Option(
      names = "--ids",
      paramLabel = "FILE",
      description = "One id for each row of the NumPy arrays, as text or .npy.")
  @Nullable String ids;

  @Option(
      names = "--backends",
      split = ",",
      paramLabel = "NAME",
      converter = Trainable.class,
      description = "Any of sph-plda, psda, diag-plda and full-plda. Default: sph-plda,psda.")
  private List<BackendKind> backends = List.of(BackendKind.SPH_PLDA, BackendKind.PSDA);

  @Option(
      names = "--center",
      description = "Normalize, subtract the mean and normalize again. Takes a second pass.")
  boolean center;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Of EM. Default: ${DEFAULT-VALUE}.")
  private int iterations = Trainer.DEFAULT_ITERATIONS;

  @Option(
      names = "--shrinkage",
      paramLabel = "X",
      description =
          "How far diag-plda and full-plda move towards a sphere, from 0 to 1. Default: dimensions / (dimensions + speakers).")
  private @Nullable Double shrinkage;

  @Option(
      names = "--extractor",
      paramLabel = "NAME",
      description = "A name for the model, shown in messages.")
  @Nullable String extractor;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Tasks that read. Default: the processors, or on a cluster its own default.")
  private @Nullable Integer parallelism;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MODEL.json",
      description = "The model file. Default: standard output.")
  String output = "-";

  /** The defaults, for one input. */
  public static TrainingOptions of(String input) {
    TrainingOptions options = new TrainingOptions();
    options.inputs = List.of(input);
    return options;
  }

  /** Throws {@link ParameterException} for values that mean nothing. */
  public void check(CommandLine command) {
    try {
      var unused = trainer();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command, "--" + e.getMessage());
    }
    if (backends.isEmpty()) {
      throw new ParameterException(command, "--backends names none; " + Trainable.CURE);
    }
    if (shrinkage != null
        && !backends.contains(BackendKind.DIAG_PLDA)
        && !backends.contains(BackendKind.FULL_PLDA)) {
      throw new ParameterException(
          command,
          "--shrinkage is for diag-plda and full-plda; add one to --backends, or leave it out");
    }
    if (parallelism(1) < 1) {
      throw new ParameterException(command, "--parallelism is " + parallelism + "; give 1 or more");
    }
    if (output.isEmpty()) {
      throw new ParameterException(command, "-o is empty; name the model file");
    }
  }

  public int parallelism(int fallback) {
    return parallelism == null ? fallback : parallelism;
  }

  Set<BackendKind> backends() {
    return EnumSet.copyOf(backends);
  }

  Trainer trainer() {
    return new Trainer(iterations, shrinkage);
  }

  private static final class Trainable implements ITypeConverter<BackendKind> {
    static final String CURE = "choose from sph-plda, psda, diag-plda and full-plda";

    @Override
    public BackendKind convert(String name) {
      BackendKind kind;
      try {
        kind = BackendKind.parse(name.strip());
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException("there is no back-end '" + name + "'; " + CURE);
      }
      if (!kind.isGenerative()) {
        throw new TypeConversionException(
            kind + " needs no training, and works with every model; " + CURE);
      }
      return kind;
    }
  }
}
