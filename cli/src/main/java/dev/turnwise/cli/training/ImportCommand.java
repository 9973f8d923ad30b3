package dev.turnwise.cli.training;

import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.plda.PldaImport;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing.Center;
import dev.turnwise.model.Preprocessing.Step;
import dev.turnwise.model.annotation.Internal;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code turnwise import}. */
@Command(
    name = "import",
    description = "Turn a Kaldi, WeSpeaker, VBx or pyannote PLDA, or a mean, into a model file.",
    footer = {
      "%nExamples:",
      "  turnwise import --mean mean.vec --transform transform.mat --plda plda -o kaldi.json",
      "  turnwise import --plda plda --transform transform.h5 -o vbx.json",
      "  turnwise import --plda plda.npz --transform xvec_transform.npz -o pyannote.json"
    })
@Internal
public final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--plda",
      paramLabel = "FILE",
      description =
          "Kaldi's or VBx's plda, binary or text, WeSpeaker's in HDF5, or pyannote's plda.npz.")
  private @Nullable Path plda;

  @Option(
      names = "--mean",
      paramLabel = "FILE",
      description =
          "Kaldi's mean.vec, or an .npy, to subtract first. Alone, it makes a model that only centres.")
  private @Nullable Path mean;

  @Option(
      names = "--transform",
      paramLabel = "FILE",
      description = "Kaldi's transform.mat, VBx's transform.h5 or pyannote's xvec_transform.npz.")
  private @Nullable Path transform;

  @Option(
      names = "--extractor",
      paramLabel = "NAME",
      description = "A name for the model, shown in messages.")
  private @Nullable String extractor;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MODEL.json",
      description = "The model file. Default: standard output.")
  private @Nullable Path output;

  @Override
  public Integer call() {
    if (plda == null && mean == null) {
      throw new ParameterException(
          spec.commandLine(),
          "Missing --plda FILE; or give --mean FILE, for a model that only centres");
    }
    if (output != null) {
      AtomicFile.checkWritable(output, Arrays.asList(plda, transform, mean));
    }
    Model model =
        PldaImport.read(locate(mean), locate(transform), locate(plda)).toBuilder()
            .extractor(extractor)
            .build();
    if (output == null) {
      spec.commandLine().getOut().print(ModelFile.toJson(model));
    } else {
      ModelFile.write(model, output);
    }
    PrintWriter err = spec.commandLine().getErr();
    err.printf(
        Locale.ROOT,
        "Imported %s in %d dimensions, for embeddings of %d.%n",
        plda == null ? "a model that centres, with no back-end," : "full-plda",
        model.preprocessing().dimensionAfter(model.dimension()),
        model.dimension());
    List<Step> steps = model.preprocessing().steps();
    if (steps.isEmpty()) {
      err.println(
          "With no --mean or --transform the model does no preprocessing: embeddings must already be in the PLDA's space.");
    } else if (!(steps.get(0) instanceof Center)) {
      err.println(
          "With no --mean nothing is subtracted first: give it, if the PLDA's training did so.");
    }
    return 0;
  }

  private static @Nullable Location locate(@Nullable Path path) {
    return path == null ? null : Location.of(path);
  }
}
