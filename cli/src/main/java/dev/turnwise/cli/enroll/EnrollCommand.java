package dev.turnwise.cli.enroll;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.gallery.GalleryFile;
import dev.turnwise.job.ClusteringOptions;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Diarizer;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code turnwise enroll}: adds, lists and removes a gallery's names. */
@Command(
    name = "enroll",
    customSynopsis = {
      "turnwise enroll NAME [INPUT...] --gallery=FILE [OPTIONS]",
      "   or: turnwise enroll (--list | --remove=NAME) --gallery=FILE"
    },
    description = "Add a voice to a gallery, or list or remove its names.",
    footer = {
      "%nExamples:",
      "  turnwise enroll Anna anna.wav --gallery voices.jsonl",
      "  turnwise enroll Anna talk.jsonl --from 1:05 --to 1:40 --gallery voices.jsonl",
      "  turnwise enroll Ben talk.jsonl --speaker spk2 --result talk.rttm --gallery voices.jsonl",
      "  turnwise enroll --remove Ben --gallery voices.jsonl"
    })
@Internal
public final class EnrollCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(
      names = "--gallery",
      required = true,
      paramLabel = "FILE",
      description = "The gallery, which is made if it is missing.")
  private Path gallery;

  @Mixin private Selection selection;
  @Mixin private InputOptions input;

  @Option(
      names = "--model",
      paramLabel = "FILE|PRESET",
      description =
          "The model that diarize will use, to check the voice with. It changes no voice.")
  private @Nullable String model;

  @Option(names = "--list", description = "Print each name, and its number of samples.")
  private boolean list;

  @Option(names = "--remove", paramLabel = "NAME", description = "Remove this name. May repeat.")
  private Set<String> removed = new LinkedHashSet<>();

  @Override
  public Integer call() {
    InputProblems problems = new InputProblems(command.commandLine().getErr());
    if (!list && removed.isEmpty()) {
      add(problems);
      return problems.finish();
    }
    if (!input.isEmpty() || !selection.isEmpty()) {
      throw wrongCall(
          "--list and --remove enrol nobody; leave out NAME, INPUT and what chooses speech");
    }
    if (!removed.isEmpty()) {
      checkWritable();
      GalleryLock.holdFor(() -> remove(problems));
    }
    if (list) {
      PrintWriter out = command.commandLine().getOut();
      samples(GalleryFile.read(gallery, warning -> problems.say(gallery + ": " + warning)))
          .forEach((name, count) -> out.println(Text.safe(name) + "\t" + count));
    }
    return 0;
  }

  private void add(InputProblems problems) {
    String name = name();
    selection.check();
    Diarizer diarizer =
        Diarizer.builder()
            .model(model == null ? null : ClusteringOptions.model(model, command))
            .build();
    checkWritable();
    NewVoice voice;
    if (!input.isEmpty()) {
      Speech speech = new Speech(input.open(diarizer), selection.segments(), diarizer, problems);
      voice = NewVoice.of(name, speech);
    } else {
      EarlierResult result = selection.hasTimes() ? null : selection.readResult();
      if (result == null) {
        throw wrongCall(
            "Missing INPUT: after the NAME, give a file or a folder of audio or embeddings");
      }
      voice = NewVoice.exported(name, result.exported());
    }
    Optional<String> warning = voice.check(selection);
    GalleryLock.holdFor(() -> store(voice, diarizer, problems));
    warning.ifPresent(problems::say);
  }

  private String name() {
    String name = input.takeFirst();
    if (name == null) {
      throw wrongCall("Missing NAME: give a name and an INPUT, or --list, or --remove NAME");
    }
    try {
      Limits.checkEnrollable(name);
    } catch (RejectedEventException e) {
      throw wrongCall("NAME: " + e.getMessage());
    }
    if (name.contains(".") && Files.isRegularFile(Path.of(name))) {
      throw wrongCall("Missing NAME: " + name + " is a file; give the person's name before it");
    }
    return name;
  }

  private void store(NewVoice voice, Diarizer diarizer, InputProblems problems) {
    List<Enroll> all =
        new ArrayList<>(
            Files.exists(gallery) ? GalleryFile.read(gallery, warning -> {}) : List.of());
    all.add(voice.enroll());
    try {
      Diarizer unusedCheck = diarizer.toBuilder().gallery(all).build();
    } catch (RejectedEventException e) {
      String cure = model == null ? ", or give the --model that its voices were exported with" : "";
      throw new BadInputException(gallery, e.getMessage() + cure, e);
    }
    GalleryFile.add(gallery, voice.enroll());
    // Read again, since the voice may have renamed a speaker of a summary.
    Map<String, Long> samples = samples(GalleryFile.read(gallery, warning -> {}));
    String name = voice.enroll().speaker();
    problems.say(
        "enrolled %s from %s of speech; %s has %s, and %s of this one"
            .formatted(
                name,
                Text.clock(voice.seconds()),
                gallery,
                Text.count(samples.size(), "name"),
                Text.count(samples.getOrDefault(name, 0L), "sample")));
  }

  private void remove(InputProblems problems) {
    Set<String> names = samples(GalleryFile.read(gallery, warning -> {})).keySet();
    for (String name : removed) {
      if (!names.contains(name)) {
        throw new BadInputException(
            gallery, "there is no name " + name + ", so nothing was removed; see --list");
      }
    }
    GalleryFile.remove(gallery, removed);
    problems.say("removed " + Selection.some(removed) + " from " + gallery);
  }

  private static Map<String, Long> samples(List<Enroll> enrolments) {
    return enrolments.stream().collect(groupingBy(Enroll::speaker, TreeMap::new, counting()));
  }

  private void checkWritable() {
    AtomicFile.checkWritable(gallery);
    if (Location.of(gallery).kind() == Location.Kind.PIPE) {
      throw wrongCall("--gallery is read and written, so it cannot be a pipe; name a file");
    }
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
