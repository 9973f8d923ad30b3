package dev.turnwise.cli.verification;

import dev.turnwise.cli.audio.AudioCorpus;
import dev.turnwise.cli.evaluation.ResultOptions;
import dev.turnwise.cli.evaluation.Warnings;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.trials.Trial;
import dev.turnwise.job.ClusteringOptions;
import dev.turnwise.model.Model;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.Cosine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code turnwise verify}: how well each back-end tells speakers apart. */
@Command(
    name = "verify",
    description = "Score speaker verification trials: EER and minDCF for each back-end.",
    footer = {
      "%nExamples:",
      "  turnwise verify test.npy --ids ids.txt --trials veri_test2.txt --model model.json",
      "  turnwise verify test/ --protocols 1:1,3:1,10:1,3:3 --model model.json --report det.html"
    })
@Internal
public final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "An embedding or a file for each utterance: audio, Kaldi, NumPy, CSV, JSON, or folders.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--ids",
      paramLabel = "FILE",
      description = "An id for each row of NumPy input, as text or .npy.")
  private @Nullable Path ids;

  @Mixin private TrialOptions trialOptions;

  @Option(
      names = "--model",
      paramLabel = "FILE|PRESET",
      description = "A model file or a preset. Without one, only the cosines are scored.")
  private @Nullable String modelName;

  @Option(
      names = {"--backends", "--backend"},
      split = ",",
      paramLabel = "NAME",
      description = "Score only these. Default: csea, cssa and all that the model has.")
  private List<String> backendNames = new ArrayList<>();

  @Option(
      names = "--p-target",
      paramLabel = "P",
      description = "The prior of a target, for minDCF. Default: 0.01.")
  private double prior = 0.01;

  @Option(
      names = "--scores",
      paramLabel = "FILE",
      description = "Write every trial's scores here, tab-separated.")
  private @Nullable Path scoreFile;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with the table, DET curves and score histograms.")
  private @Nullable Path report;

  @Mixin private ResultOptions results;
  @Mixin private AudioCorpus audio;

  @Override
  public Integer call() {
    try {
      return verify();
    } finally {
      audio.close();
    }
  }

  private int verify() {
    checkCall();
    Model model = modelName == null ? null : ClusteringOptions.model(modelName, command);
    List<Backend> backends = backends(model);
    Warnings warnings = new Warnings(command.commandLine().getErr());
    InputProblems problems = new InputProblems(warnings.err());
    List<String> embedded = audio.embed(inputs, outputs().toList(), model, problems);
    Inputs files = Inputs.list(embedded).withIds(ids == null ? null : Location.of(ids));
    checkOutputs(files);

    Utterances utterances = new Utterances(model, problems::eventOf);
    audio.unusable().forEach(utterances::reject);
    List<Trial> listed = trialOptions.load(files, utterances, warnings);
    utterances.doubt().ifPresent(warnings::say);
    List<Trial> trials = utterances.possible(listed);
    int leftOut = listed.size() - trials.size();
    if (trials.isEmpty()) {
      throw new BadInputException(
          trialOptions.source(), "every trial needs a rejected embedding; extract those again");
    }
    Map<String, float[]> embeddings = utterances.embeddings(trials, trialOptions.source());
    if (!trialOptions.areLabelled()) {
      if (scoreFile == null || outputs().count() > 1) {
        throw new BadInputException(
            trialOptions.source(),
            "the trials have no labels, and so no error rates; add labels, or ask for --scores FILE alone");
      }
      TrialScores scores = TrialScores.of(trials, embeddings, backends);
      AtomicFile.writeText(scoreFile, out -> scores.writeTo(out, false));
      return problems.finish();
    }
    if (scoreFile == null && trials.stream().map(Trial::target).distinct().count() < 2) {
      throw new BadInputException(
          trialOptions.source(),
          "error rates need both target and nontarget trials; add the other kind, or ask for"
              + " --scores FILE");
    }
    TrialScores scores = TrialScores.of(trials, embeddings, backends);
    ErrorRates rates = new ErrorRates(scores, prior, leftOut);
    rates.warn(warnings);

    if (scoreFile != null) {
      AtomicFile.writeText(scoreFile, scores::writeTo);
    }
    if (report != null) {
      byte[] page = rates.report(caption(trials.size(), embeddings.size(), model));
      AtomicFile.write(report, out -> out.write(page));
    }
    boolean outputIsTaken = Stream.of(scoreFile, report).anyMatch(AtomicFile::isStandardOutput);
    results.print(rates, outputIsTaken ? warnings.err() : command.commandLine().getOut());
    return problems.finish();
  }

  private void checkCall() {
    trialOptions.check();
    if (!(prior > 0 && prior < 1)) {
      throw wrongCall("--p-target is " + prior + "; give a probability between 0 and 1");
    }
    if (outputs().map(file -> file.toAbsolutePath().normalize()).distinct().count()
        < outputs().count()) {
      throw wrongCall("two of -o, --scores and --report name the same file; give each its own");
    }
  }

  private List<Backend> backends(@Nullable Model model) {
    List<Backend> all = new ArrayList<>(List.of(Cosine.values()));
    if (model != null) {
      all.addAll(model.backends());
    }
    List<BackendKind> known = all.stream().map(Backend::kind).toList();
    List<BackendKind> chosen;
    try {
      chosen = backendNames.stream().map(BackendKind::parse).toList();
    } catch (IllegalArgumentException e) {
      throw wrongCall("--backends: " + e.getMessage());
    }
    for (BackendKind kind : chosen) {
      if (!known.contains(kind)) {
        throw wrongCall("%s needs a --model that has it; or choose from %s".formatted(kind, known));
      }
    }
    return all.stream().filter(b -> chosen.isEmpty() || chosen.contains(b.kind())).toList();
  }

  private void checkOutputs(Inputs files) {
    List<@Nullable Path> read = new ArrayList<>(trialOptions.files());
    files.locations().forEach(location -> read.add(Path.of(location.identity())));
    read.add(ids);
    read.add(modelName == null ? null : Path.of(modelName));
    outputs().forEach(output -> AtomicFile.checkWritable(output, read));
  }

  private Stream<Path> outputs() {
    return Stream.of(results.file(), scoreFile, report).filter(Objects::nonNull);
  }

  /** A report gets passed on, so it names files but not their folders. */
  private String caption(int trials, int utterances, @Nullable Model model) {
    String with = Objects.toString(model, "no model");
    if (modelName != null && model != null && model.extractor() == null) {
      with += " " + Path.of(modelName).getFileName();
    }
    return "%s of %s, from %s, scored with %s."
        .formatted(
            Text.count(trials, "trial"),
            Text.count(utterances, "utterance"),
            Path.of(trialOptions.source()).getFileName(),
            with);
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
