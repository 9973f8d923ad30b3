package dev.turnwise.cli.internal.transcript;

import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.formats.transcript.Transcripts;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of the commands that take transcripts. */
public final class TranscriptOptions {
  @Option(
      names = "--transcript",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Files or folders with the words: a speech recognizer's JSON, CTM, SRT or WebVTT. They meet the recordings by name.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--transcript-encoding",
      paramLabel = "NAME",
      converter = Encoding.class,
      description = "Such as windows-1251 or shift_jis. Default: UTF-8, UTF-16 or Windows-1252.")
  private @Nullable Charset charset;

  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "there is no encoding '" + name + "'; give one such as windows-1251 or shift_jis");
      }
    }
  }

  public boolean isGiven() {
    return !paths.isEmpty();
  }

  /** Reads them all, so that a bad one is refused before any work is done. */
  public Pairing open(InputOptions input, InputProblems problems) {
    return new Pairing(new Transcripts(paths, charset, problems::say), input::streams, problems);
  }
}
