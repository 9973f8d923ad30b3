package dev.turnwise.cli.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.internal.audio.AudioOptions;
import dev.turnwise.cli.internal.audio.Cutting;
import dev.turnwise.cli.internal.audio.Extraction;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.input.AudioFiles;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code turnwise embed}: audio in, input events out. */
@Command(
    name = "embed",
    description = "Turn audio or video into input events, to keep for the other commands.",
    footer = {
      "%nExamples:",
      "  turnwise embed interview.mp3 -o interview.jsonl",
      "  turnwise embed calls/ --channels split -o calls.jsonl",
      "  turnwise embed voxceleb2/dev/aac --per-file --window 2 -o vox.jsonl"
    })
@Internal
public final class EmbedCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Audio or video files (- is standard input), or folders of them.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the events here, not to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--per-file",
      description =
          "One embedding for each file, as train and verify take: of all its speech, or of one --window.")
  private boolean perFile;

  @Mixin private WindowOptions windows;
  @Mixin private AudioOptions audio;

  @Override
  public Integer call() throws IOException {
    if (perFile && windows.hop != null) {
      throw new ParameterException(
          command.commandLine(), "--per-file takes one window at most; leave out --hop");
    }
    Cutting cutting =
        perFile ? audio.perFile(windows.window) : audio.sliding(windows.window, windows.hop);
    AudioFiles recordings = AudioFiles.only(inputs);
    if (!recordings.others().isEmpty()) {
      String other = recordings.others().get(0);
      throw new BadInputException(
          other,
          Files.isDirectory(Path.of(other))
              ? "no file in this folder has the extension of audio or video; name the files"
              : "no such file; check the path");
    }
    InputProblems problems = new InputProblems(command.commandLine().getErr());
    AtomicFile.Content<Writer> events =
        out ->
            write(
                new Extraction(recordings, cutting, audio.networks().load()),
                problems::eventOf,
                out);
    if (output == null || output.toString().equals("-")) {
      events.writeTo(command.commandLine().getOut());
    } else {
      AtomicFile.checkWritable(output, audio.files(recordings));
      AtomicFile.writeText(output, events);
    }
    return problems.finish();
  }

  /** Writes JSON Lines, and holds no event back, since the audio may be live. */
  static void write(Extraction items, Function<Item, @Nullable InputEvent> eventOf, Writer out)
      throws IOException {
    EventEncoder encoder = new EventEncoder();
    try (items) {
      for (Item item = items.next(); item != null; item = items.next()) {
        InputEvent event = eventOf.apply(item);
        if (event != null) {
          out.append(new String(encoder.encode(event), UTF_8)).append('\n').flush();
        }
      }
    }
  }
}
