package dev.turnwise.cli.diarize;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.cli.internal.transcript.FinishedCaptions;
import dev.turnwise.cli.internal.transcript.Layout;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.rttm.RttmWriter;
import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code diarize}'s results go, and in what form.
 *
 * @param output null for standard output; words may also go to a folder, in a file for each stream
 * @param transcripts how many there are
 */
record Destination(
    Format format, @Nullable Path output, boolean applyMerges, Tidying tidying, int transcripts) {
  /** Makes the events. Every stream ends with a summary, so no writer is left holding any. */
  interface Source {
    /** Runs {@code flush} whenever a pipe has been answered so far. */
    void run(Consumer<OutputEvent> results, Runnable flush);
  }

  /** Refuses, before any work is done, what could not be written or is one of the inputs. */
  void check(List<Path> inputs) {
    if (isFolder()) {
      return;
    }
    if (transcripts > 1 && (format == Format.VTT || format == Format.SRT)) {
      throw new BadInputException(
          "--transcript",
          "there are "
              + transcripts
              + " recordings, but subtitles hold one; give -o a folder that exists");
    }
    if (output != null) {
      AtomicFile.checkWritable(output, inputs);
    }
  }

  void write(Source source, List<Path> inputs, Writer standardOutput) {
    if (output != null && isFolder()) {
      Set<String> taken = new HashSet<>();
      source.run(
          new FinishedCaptions(
              applyMerges,
              (stream, captions) ->
                  writeOwnFile(output.resolve(fileName(stream, taken)), inputs, stream, captions)),
          () -> {});
    } else if (output == null || output.toString().equals("-")) {
      unchecked(out -> writeAll(source, out), standardOutput);
    } else {
      AtomicFile.writeText(output, out -> writeAll(source, out));
    }
  }

  private boolean isFolder() {
    return format.isOnlyWords() && output != null && Files.isDirectory(output);
  }

  private void writeAll(Source source, Writer out) throws IOException {
    Runnable flush = () -> unchecked(Writer::flush, out);
    if (format == Format.RTTM) {
      source.run(new RttmWriter(out, applyMerges, tidying), flush);
    } else if (format == Format.JSONL) {
      EventEncoder encoder = new EventEncoder();
      source.run(
          event ->
              unchecked(o -> o.append(new String(encoder.encode(event), UTF_8)).append('\n'), out),
          flush);
    } else {
      Layout layout = format.layout(transcripts != 1);
      source.run(
          new FinishedCaptions(
              applyMerges,
              (stream, captions) -> unchecked(o -> layout.write(stream, captions, o), out)),
          flush);
      layout.finish(out);
    }
  }

  private void writeOwnFile(Path file, List<Path> inputs, String stream, List<Caption> captions) {
    Layout layout = format.layout(false);
    AtomicFile.checkWritable(file, inputs);
    AtomicFile.writeText(
        file,
        out -> {
          layout.write(stream, captions, out);
          layout.finish(out);
        });
  }

  /** One that stays in the folder, and is no other stream's, on any system. */
  private String fileName(String stream, Set<String> taken) {
    String safe = stream.replaceAll("^[.-]|[\\p{C}/\\\\:*?\"<>|]", "_");
    String name = safe;
    for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = safe + "~" + n;
    }
    return name + format.extension;
  }

  private static void unchecked(AtomicFile.Content<Writer> content, Writer out) {
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
