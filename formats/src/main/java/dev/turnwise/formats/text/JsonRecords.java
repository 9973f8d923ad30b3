package dev.turnwise.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.internal.text.BinaryKinds;
import dev.turnwise.formats.internal.text.Encodings;
import dev.turnwise.formats.internal.text.TextBytes;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.Limits;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts JSON Lines, a JSON array or a run of indented objects into records, without parsing them: so
 * a broken record spoils no other.
 */
public final class JsonRecords implements Cursor<JsonRecords.Json> {
  private final TextBytes bytes;
  private final Object file;
  private boolean inArray;
  private boolean inLines;
  private long count;
  private long lastLine;

  /**
   * One record in UTF-8. One that is too large is cut just past the limit; an array that is never
   * closed ends with an empty one.
   */
  public record Json(String place, byte[] bytes) {}

  /** Makes something of a record, which is in the first bytes of an array that is only lent. */
  @Internal
  public interface Parser<T> {
    T parse(String place, byte[] json, int length);
  }

  /** Takes the stream over, and reads it as {@link TextFile} does. */
  public JsonRecords(InputStream in, Object file) {
    this.bytes =
        new TextBytes(
            InputFile.unpack(in, file), Limits.MAX_EVENT_BYTES, e -> InputFile.failure(file, e));
    this.file = file;
  }

  /** Whether the next record has surely arrived, so that {@link #next} will not wait. */
  public boolean isReady() {
    return inLines && bytes.holdsLineFrom('{', '"');
  }

  @Override
  public @Nullable Json next() {
    return next((place, json, length) -> new Json(place, Arrays.copyOf(json, length)));
  }

  /** The next record, parsed where it lies. */
  @Internal
  public <T> @Nullable T next(Parser<T> parser) {
    while (skipSpace()) {
      long line = bytes.line();
      int first = bytes.peek();
      bytes.startPiece();
      if (first == '#' || first == '/' || first == '`' || first == ';' || first == 0xEF) {
        bytes.takeLine();
        String text = Line.trim(Line.decode(bytes.piece(), bytes.length()));
        if (!text.startsWith("//") && !new Line(file, line, text).isBlankOrComment()) {
          return record(line, text, parser);
        }
      } else if (inArray && (first == ']' || first == ',')) {
        inArray = first == ',';
        bytes.skip();
      } else if (inArray) {
        takeValue(0);
        return piece(line, parser);
      } else if (!opensArray()) {
        takeLines();
        return piece(line, parser);
      }
    }
    if (inArray) {
      inArray = false;
      return parser.parse(file + ":" + bytes.line(), new byte[0], 0);
    }
    return null;
  }

  private boolean skipSpace() {
    int next = bytes.peek();
    while (next == ' ' || next == '\n' || next == '\r' || next == '\t' || next == 0x1A) {
      bytes.skip();
      next = bytes.peek();
    }
    return next >= 0;
  }

  /** Among JSON Lines, or before anything but an object, a bracket is only a bad record. */
  private boolean opensArray() {
    if (inLines || bytes.peek() != '[') {
      return false;
    }
    do {
      bytes.take();
    } while (bytes.peek() == ' ' || bytes.peek() == '\t');
    inArray = "{]\r\n".indexOf(bytes.peek()) >= 0;
    return inArray;
  }

  /** One line, or all lines of an indented object. */
  private void takeLines() {
    inLines = true;
    bytes.takeLine();
    if (count == 0) {
      BinaryKinds.explain(bytes.piece(), bytes.length())
          .ifPresent(
              why -> {
                throw new BadInputException(file, why);
              });
    }
    boolean loneBrace =
        bytes.length() < 8
            && new String(bytes.piece(), 0, bytes.length(), UTF_8).strip().equals("{");
    if (loneBrace && " \t\"".indexOf(bytes.peek()) >= 0) {
      takeValue(1);
    }
  }

  /** Takes bytes until as many brackets are closed as were opened. */
  private void takeValue(int opened) {
    int depth = opened;
    boolean quoted = false;
    boolean escaped = false;
    for (int next = bytes.peek(); next >= 0; next = bytes.peek()) {
      if (depth == 0 && !quoted && (next == ',' || next == ']')) {
        return;
      }
      bytes.take();
      if (next == '\n' || next == '\r') {
        quoted = false;
        if (!inArray && bytes.peek() == '{') {
          return;
        }
      } else if (quoted) {
        quoted = escaped || next != '"';
        escaped = !escaped && next == '\\';
      } else if (next == '"') {
        quoted = true;
      } else if (next == '{' || next == '[') {
        depth++;
      } else if ((next == '}' || next == ']') && --depth <= 0) {
        return;
      }
    }
  }

  private <T> T piece(long line, Parser<T> parser) {
    byte[] piece = bytes.piece();
    int length = bytes.length();
    if (length > 1
        && length <= Limits.MAX_EVENT_BYTES
        && piece[length - 1] == ','
        && piece[length - 2] == '}') {
      length--;
    }
    String text = bytes.isPieceAscii() ? null : Encodings.decode(piece, 0, length);
    return text == null ? parser.parse(place(line), piece, length) : record(line, text, parser);
  }

  private <T> T record(long line, String text, Parser<T> parser) {
    byte[] json = text.getBytes(UTF_8);
    return parser.parse(place(line), json, json.length);
  }

  private String place(long line) {
    count++;
    String place = line == lastLine ? file + ":" + line + ", event " + count : file + ":" + line;
    lastLine = line;
    return place;
  }

  @Override
  public void close() {
    bytes.close();
  }
}
