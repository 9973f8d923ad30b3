package dev.turnwise.formats.transcript;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.text.Encodings;
import dev.turnwise.formats.internal.text.TextLines;
import dev.turnwise.formats.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a transcript's encoding and format from its first bytes, and has it read. */
final class TranscriptFile {
  static final String CURE =
      "give the JSON of Whisper, whisperX, whisper.cpp, Vosk, Deepgram or AssemblyAI, or CTM, SRT or WebVTT";

  private static final int HEAD = 1 << 20;

  /** With these bytes gone, ASCII reads the same in every encoding. */
  private static final Pattern MARKS = Pattern.compile("[\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]");

  private TranscriptFile() {}

  /** By recording, which is empty where the file names none. */
  static Map<String, Transcript> read(Path path, @Nullable Charset given, Consumer<String> notes) {
    String file = InputFile.name(path);
    Map<String, Transcript> found = new LinkedHashMap<>();
    Function<String, Transcript> of =
        name -> found.computeIfAbsent(name, n -> new Transcript(file));
    boolean isGuessed;
    try (InputStream raw = InputFile.unpack(InputFile.openRaw(path), file)) {
      byte[] bytes = InputFile.peek(raw, HEAD);
      String head = MARKS.matcher(new String(bytes, ISO_8859_1)).replaceAll("");
      String first =
          head.lines().filter(line -> !TextLines.isBlankOrComment(line)).findFirst().orElse("");
      Charset charset = given == null && isWhisperCpp(bytes, head) ? UTF_8 : given;
      isGuessed = charset == null && isCodePage(bytes);
      InputStream in = charset == null ? raw : Encodings.toUtf8(raw, charset);
      if (first.strip().matches("(?s)\\{.*|\\[\\s*([\\[\\]{].*)?")) {
        new JsonTranscript(file, of).read(in);
      } else if (first.strip().startsWith("WEBVTT") || (head.contains("-->") && !isTable(first))) {
        boolean isVtt = first.strip().startsWith("WEBVTT") || is(path, "vtt");
        new CueFile(isVtt, of.apply("")).read(TextFile.open(in, file));
      } else {
        NistFile.read(TextFile.open(in, file), is(path, "stm"), of);
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    } catch (BadInputException e) {
      throw e.getMessage().endsWith(Encodings.UNKNOWN)
          ? new BadInputException(
              file, Encodings.UNKNOWN + ", or give --transcript-encoding, such as windows-1251", e)
          : e;
    }
    if (isGuessed) {
      notes.accept(
          file
              + ": is not UTF-8, and is taken for Windows-1252; if that is wrong, give --transcript-encoding");
    }
    if (found.values().stream().allMatch(Transcript::isEmpty)) {
      notes.accept(file + ": has no words");
      return Map.of("", new Transcript(file));
    }
    return found;
  }

  /** Its UTF-8 would not pass as such: it cuts characters in two among its tokens. */
  private static boolean isWhisperCpp(byte[] bytes, String head) {
    return bytes.length > 1 && bytes[0] == '{' && bytes[1] != 0 && head.contains("\"systeminfo\"");
  }

  /** Whether the bytes are neither UTF-8 nor, by their zeros, UTF-16 or UTF-32. */
  private static boolean isCodePage(byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), text, false).isError()
        && new String(bytes, ISO_8859_1).indexOf(0) < 0;
  }

  /** Whether a line begins as those of CTM and STM do, whose words may be arrows. */
  private static boolean isTable(String line) {
    return line.strip().matches("(?s)([^\\s>]+\\s+){2,3}[\\d.]+\\s+[\\d.]+\\s.*");
  }

  private static boolean is(Path path, String extension) {
    return FileNames.extension(path.toString()).equals(extension);
  }
}
