package dev.turnwise.cli.demo;

import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.internal.audio.AudioOptions;
import dev.turnwise.cli.local.ScratchFolder;
import dev.turnwise.cli.report.ReportOptions;
import dev.turnwise.cli.report.Timeline;
import dev.turnwise.cli.report.TimelineReport;
import dev.turnwise.cli.terminal.Terminal;
import dev.turnwise.cli.training.LocalTraining;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.job.ClusteringOptions;
import dev.turnwise.model.Model;
import dev.turnwise.model.Presets;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Diarizer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = {
      "Run the whole system once: Kafka, the Flink job, and a timeline of who spoke when.",
      "With no INPUT it simulates three broadcasts, and first trains their model."
    },
    footer = {
      "%nExamples:",
      "  turnwise demo --report demo.html",
      "  turnwise demo recordings/ --model but-resnet101 --reference truth.rttm"
    })
@Internal
public final class DemoCommand implements Callable<Integer> {
  private static final int PIPED_COLUMNS = 100;
  private static final String SIMULATED = "simulated";

  @Spec private CommandSpec spec;
  @Mixin private InputOptions.WithStream input;
  @Mixin private ReportOptions report;

  @Option(names = "--seed", paramLabel = "N", description = "Of the simulation. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--save",
      paramLabel = "DIR",
      description = "Keep the simulated events, their truth and their model in this folder.")
  private @Nullable Path saveTo;

  @Mixin private ClusteringOptions clustering;

  @Override
  public Integer call() {
    return input.isEmpty() ? simulate() : replay();
  }

  private int replay() {
    refuse("is for the simulation; leave it out, or give no INPUT", "--seed", "--save");
    Diarizer diarizer = clustering.diarizer();
    EventReader reader = input.open(diarizer);
    checkOutputs();
    return show(diarizer, reader::drain, report.open(diarizer.description(), false, Tidying.NONE));
  }

  private int simulate() {
    refuse(
        "needs an INPUT; give one, or leave it out",
        "--reference",
        "--segments",
        "--window",
        "--hop",
        "--ids");
    refuse(
        "needs audio as INPUT; give some, or leave it out",
        AudioOptions.NAMES.toArray(String[]::new));
    // A preset has the shape of the model to come, so a wrong call is refused before training.
    Diarizer diarizer = clustering.diarizer(simulated(Presets.speechbrainEcapa()));
    Model model = Objects.requireNonNull(diarizer.model());
    createFolder();
    checkOutputs();
    say("No INPUT was given, so these broadcasts are simulated. Real voices are harder.");
    Shows shows = new Shows(model.dimension(), seed);
    if (!clustering.hasModel()) {
      diarizer = diarizer.toBuilder().model(train(shows)).build();
    }
    if (saveTo != null) {
      shows.save(saveTo);
    }
    String description = "Simulated broadcasts, labelled by " + diarizer.description();
    return show(
        diarizer,
        items ->
            shows.events().forEach(event -> items.accept(new Item.Event(event.stream(), event))),
        new TimelineReport(description, false, shows::truth));
  }

  private Model train(Shows shows) {
    say("Training a model on " + Shows.TRAINING_VOICES + " other voices with the Flink batch job");
    try (ScratchFolder scratch = new ScratchFolder()) {
      Path corpus = shows.saveCorpus(saveTo == null ? scratch.path() : saveTo);
      Model model = simulated(LocalTraining.train(corpus, new PrintWriter(Writer.nullWriter())));
      if (saveTo != null) {
        ModelFile.write(model, saveTo.resolve("model.json"));
      }
      return model;
    }
  }

  private int show(Diarizer diarizer, Consumer<Consumer<Item>> items, TimelineReport timelines) {
    InputProblems problems = new InputProblems(spec.commandLine().getErr());
    try (ScratchFolder scratch = new ScratchFolder()) {
      new RoundTrip(diarizer, scratch.path(), this::say)
          .run(
              sender ->
                  items.accept(
                      item -> {
                        InputEvent event = problems.eventOf(admit(item, diarizer));
                        if (event != null) {
                          sender.accept(event);
                        }
                      }),
              timelines,
              problems::eventOf);
    }
    report.finish(timelines, input::recordingOf, spec.commandLine().getErr());
    print(timelines.timelines());
    return problems.finish();
  }

  /** The job would reject the same events, but could not name the file and the line. */
  private static Item admit(Item item, Diarizer diarizer) {
    try {
      if (item instanceof Item.Event event) {
        diarizer.admission().check(event.event());
      }
      return item;
    } catch (RejectedEventException fault) {
      return new Item.Rejected(item.place(), fault);
    }
  }

  private void print(List<Timeline> timelines) {
    PrintWriter out = spec.commandLine().getOut();
    int columns = Terminal.showsOutput() ? Terminal.size().columns() : PIPED_COLUMNS;
    TextTimeline text = new TextTimeline(columns, Terminal.hasColor());
    for (Timeline timeline : timelines) {
      out.println();
      text.lines(timeline).forEach(out::println);
    }
    out.flush();
    if (!report.wantsPage() && !timelines.isEmpty()) {
      say("\nAdd --report demo.html for a page that zooms.");
    }
  }

  private void createFolder() {
    try {
      if (saveTo != null) {
        Files.createDirectories(saveTo);
      }
    } catch (IOException e) {
      throw new BadInputException(
          String.valueOf(saveTo), "no folder can be made here; choose another", e);
    }
  }

  private void checkOutputs() {
    List<Path> inputs = input.paths();
    report.check(inputs);
    if (saveTo != null) {
      for (String name : List.of(Shows.EVENTS, Shows.TRUTH, Shows.CORPUS)) {
        AtomicFile.checkWritable(saveTo.resolve(name), inputs);
      }
    }
  }

  private void refuse(String reason, String... options) {
    for (String option : options) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new ParameterException(spec.commandLine(), option + " " + reason);
      }
    }
  }

  private static Model simulated(Model model) {
    return model.toBuilder().extractor(SIMULATED).build();
  }

  private void say(String line) {
    spec.commandLine().getErr().println(line);
  }
}
