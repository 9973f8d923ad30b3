package dev.turnwise.cli.training;

import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.plda.PldaImport;
import dev.turnwise.model.Model;
import dev.turnwise.model.annotation.Internal;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code turnwise import}. */
@Command(
    name = "import",
    description = "Turn a Kaldi, VBx or pyannote PLDA into a model file.",
    footer = {
      "%nExamples:",
      "  turnwise import --plda plda --transform transform.h5 -o vbx.json",
      "  turnwise import --plda plda.npz --transform xvec_transform.npz -o pyannote.json"
    })
@Internal
public final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--plda",
      required = true,
      paramLabel = "FILE",
      description = "Kaldi's or VBx's plda, binary or text, or pyannote's plda.npz.")
  private Path plda;

  @Option(
      names = "--transform",
      paramLabel = "FILE",
      description =
          "VBx's transform.h5 or pyannote's xvec_transform.npz. Without it, embeddings must already be in the PLDA's space.")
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
    if (output != null) {
      AtomicFile.checkWritable(output, Arrays.asList(plda, transform));
    }
    Model model =
        PldaImport.read(Location.of(plda), transform == null ? null : Location.of(transform))
            .toBuilder()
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
        "Imported full-plda in %d dimensions, for embeddings of %d.%n",
        model.preprocessing().dimensionAfter(model.dimension()),
        model.dimension());
    if (transform == null) {
      err.println(
          "With no --transform the model does no preprocessing: embeddings must already be in the PLDA's space.");
    }
    return 0;
  }
}
