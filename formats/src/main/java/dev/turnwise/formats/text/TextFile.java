package dev.turnwise.formats.text;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.internal.text.TextLines;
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
  private static final int MAX_LINE_BYTES = 16 << 20;

  private final TextLines lines;
  private final Object place;

  private TextFile(InputStream in, Object place) {
    this.lines =
        new TextLines(
            InputFile.unpack(in, place),
            place,
            MAX_LINE_BYTES,
            InputFile::failure,
            BadInputException::new);
    this.place = place;
  }

  static TextFile open(Path path) {
    return open(InputFile.openRaw(path), InputFile.name(path));
  }

  /** Takes the stream over; {@code place} is what messages call it. */
  public static TextFile open(InputStream in, Object place) {
    return new TextFile(in, place);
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
    return TextLines.readAll(
        InputFile.unpack(in, place), place, InputFile::failure, BadInputException::new);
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
    long number = lines.nextNumber();
    String text = lines.next();
    return text == null ? null : new Line(place, number, text);
  }

  @Override
  public void close() {
    lines.close();
  }
}
