package dev.turnwise.cli.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.internal.audio.AudioOptions;
import dev.turnwise.cli.internal.audio.Cutting;
import dev.turnwise.cli.internal.audio.Extraction;
import dev.turnwise.cli.local.ScratchFolder;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.ScratchFile;
import dev.turnwise.formats.input.AudioFile;
import dev.turnwise.formats.input.AudioFiles;
import dev.turnwise.formats.input.Speakers;
import dev.turnwise.model.Model;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.stream.Diarizer;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The audio among the INPUTs of {@code train} and {@code verify}, as a mixin. Each file becomes one
 * embedding in a temporary file, which lasts until this is closed.
 */
@Internal
public final class AudioCorpus implements AutoCloseable {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--window",
      paramLabel = "S",
      description =
          "For audio: embed one window of each file, of so many seconds. Default: all its speech.")
  private @Nullable Double window;

  @Mixin private AudioOptions audio;

  private final Set<String> unusable = new HashSet<>();
  private @Nullable ScratchFolder scratch;

  /**
   * Returns the INPUTs with that file in the place of all audio.
   *
   * @param outputs are checked first, as embedding may take days
   * @param model must fit the extractor, if there is one
   */
  public List<String> embed(
      List<String> inputs, List<Path> outputs, @Nullable Model model, InputProblems problems) {
    AudioFiles recordings = AudioFiles.among(inputs);
    audio.tell(recordings);
    if (recordings.files().isEmpty()) {
      return inputs;
    }
    Cutting cutting = audio.perFile(window);
    outputs.forEach(output -> AtomicFile.checkWritable(output, audio.files(recordings)));
    checkLabels(recordings.files());
    recordings.files().forEach(recording -> unusable.add(recording.name()));
    scratch = new ScratchFolder();
    Path file = scratch.path().resolve("recordings.jsonl");
    Extractor extractor =
        audio.networks().loadFor(Diarizer.builder().model(model).threshold(0).build());
    try (Extraction items = new Extraction(recordings, cutting, extractor);
        Writer out = Files.newBufferedWriter(file)) {
      EmbedCommand.write(items, item -> segmentOf(problems.eventOf(item)), out);
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
    return Stream.concat(recordings.others().stream(), Stream.of(file.toString())).toList();
  }

  /** The names of the recordings that gave no embedding. */
  public Set<String> unusable() {
    return unusable;
  }

  private @Nullable InputEvent segmentOf(@Nullable InputEvent event) {
    if (event instanceof Segment) {
      unusable.remove(event.stream());
      return event;
    }
    return null;
  }

  /** Refuses a list that is missing, or with no list a name that tells no speaker. */
  private void checkLabels(List<AudioFile> recordings) {
    List<String> lists =
        Stream.of("--speakers", "--trials")
            .map(command::findOption)
            .filter(option -> option != null && option.getValue() != null)
            .map(option -> option.<Object>getValue().toString())
            .toList();
    for (String list : lists) {
      if (!list.contains("://") && Location.of(Path.of(list)).kind() == Location.Kind.MISSING) {
        throw InputFile.failure(list, new NoSuchFileException(list));
      }
    }
    if (lists.isEmpty()) {
      recordings.forEach(
          recording -> Speakers.FROM_ROWS.of(recording.name(), 0, recording.location()));
    }
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
  }
}
