package dev.turnwise.formats.text;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads text as people save it: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark,
 * with any line ends, gzipped or not. The path {@code -} is standard input. Every failure is a
 * {@link BadInputException}.
 */
public final class TextFile implements Cursor<Line> {
  /** Bytes of a line; and of a text that is read whole. */
  private static final int MAX_LINE = 16 << 20;

  private static final int MAX_WHOLE = 256 << 20;

  private final TextBytes bytes;
  private final Object place;
  private final int maxLine;

  private TextFile(InputStream in, Object place, int maxLine) {
    this.bytes = new TextBytes(in, place, maxLine);
    this.place = place;
    this.maxLine = maxLine;
  }

  static TextFile open(Path path) {
    return open(InputFile.openRaw(path), InputFile.name(path));
  }

  /** Takes the stream over; {@code place} is what messages call it. */
  public static TextFile open(InputStream in, Object place) {
    return new TextFile(in, place, MAX_LINE);
  }

  /** Gives each line that {@link #next} would. */
  public static void forEachLine(Path path, Consumer<Line> action) {
    open(path).drain(action);
  }

  /** The whole text, comments included, with {@code \n} after each line. */
  public static String readString(Path path) {
    return readString(InputFile.openRaw(path), InputFile.name(path));
  }

  /** As {@link #readString(Path)}, and closes the stream. */
  static String readString(InputStream in, Object place) {
    try (TextFile file = new TextFile(in, place, MAX_WHOLE)) {
      StringBuilder text = new StringBuilder();
      for (Line line = file.nextVerbatim(); line != null; line = file.nextVerbatim()) {
        String content = line.text().startsWith(Line.FENCE) ? "" : line.text();
        if (text.append(content).append('\n').length() > MAX_WHOLE) {
          throw new BadInputException(place, tooLong("file", MAX_WHOLE));
        }
      }
      return text.toString();
    }
  }

  /** The next line that is neither blank nor a comment, trimmed; null at the end. */
  @Override
  public @Nullable Line next() {
    for (Line line = nextVerbatim(); line != null; line = nextVerbatim()) {
      if (!line.isBlankOrComment()) {
        return new Line(place, line.number(), Line.trim(line.text()));
      }
    }
    return null;
  }

  /** The next line, whatever it holds; null at the end. */
  public @Nullable Line nextVerbatim() {
    if (bytes.peek() < 0) {
      return null;
    }
    long number = bytes.line();
    bytes.startPiece();
    bytes.takeLine();
    if (number == 1) {
      BinaryKinds.refuse(bytes.piece(), bytes.length(), place);
    }
    if (bytes.length() > maxLine) {
      throw new BadInputException(place + ":" + number, tooLong("line", maxLine));
    }
    String text = Encodings.decode(bytes.piece(), 0, bytes.length());
    if (text != null) {
      return new Line(place, number, text);
    }
    Line garbled = new Line(place, number, Line.decode(bytes.piece(), bytes.length()));
    if (garbled.isBlankOrComment()) {
      return garbled;
    }
    throw garbled.error(Encodings.UNKNOWN);
  }

  private static String tooLong(String what, int limit) {
    return "the "
        + what
        + " is longer than "
        + (limit >> 20)
        + " MB; check that this is the right file";
  }

  @Override
  public void close() {
    bytes.close();
  }
}
