package dev.turnwise.formats.kaldi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of an {@code .ark} file, binary or text, from start to end. */
public abstract class KaldiArchive implements Cursor<KaldiRow> {
  private static final Pattern BINARY = Pattern.compile("\\s*[^\\s\\x00]+ \\x00B(?!\\x00)");
  private static final int MAX_HEAD = 4096;

  private Value value = Value.NONE;

  KaldiArchive() {}

  /** Whether a file that starts with these bytes is a binary archive. */
  public static boolean startsBinary(byte[] head) {
    return BINARY
        .matcher(new String(head, 0, Math.min(head.length, MAX_HEAD), ISO_8859_1))
        .lookingAt();
  }

  /** Takes over a stream that is at a key. */
  public static Cursor<KaldiRow> open(InputStream stream, Object place) {
    InputStream in = InputFile.unpack(stream, place);
    try {
      in.mark(MAX_HEAD);
      int length = 0;
      for (int next = in.read();
          next >= 0 && next != ' ' && length < MAX_HEAD - 4;
          next = in.read()) {
        length++;
      }
      in.reset();
      return startsBinary(InputFile.peek(in, length + 4))
          ? new Binary(in, place)
          : new Text(TextFile.open(in, place));
    } catch (IOException e) {
      throw InputFile.failure(place, e);
    }
  }

  /** Null after the last key. */
  abstract @Nullable Value nextValue();

  @Override
  public final @Nullable KaldiRow next() {
    KaldiRow row = value.nextRow();
    while (row == null) {
      Value next = nextValue();
      if (next == null) {
        return null;
      }
      value = next;
      row = value.nextRow();
    }
    return row;
  }

  private static final class Binary extends KaldiArchive {
    private final KaldiInput in;
    private final KeyPlace place;

    Binary(InputStream stream, Object file) {
      place = new KeyPlace(file);
      in = new KaldiInput(stream, place);
    }

    @Override
    @Nullable Value nextValue() {
      place.leave();
      String key = in.token();
      if (key == null) {
        return null;
      }
      place.enter(key);
      if (!in.binaryMark()) {
        throw new BadInputException(
            place,
            "no binary value follows: the file is cut short, or mixes binary and text; write it again");
      }
      return new BinaryValue(in, key, place);
    }

    @Override
    public void close() {
      in.close();
    }
  }

  /** Where the reading is, for messages. */
  private static final class KeyPlace {
    private final Object file;
    private @Nullable String key;
    private boolean inside;

    KeyPlace(Object file) {
      this.file = file;
    }

    void enter(String next) {
      key = next;
      inside = true;
    }

    void leave() {
      inside = false;
    }

    @Override
    public String toString() {
      return key == null ? file.toString() : file + (inside ? ", key " : ", after key ") + key;
    }
  }

  private static final class Text extends KaldiArchive {
    private static final Pattern INTEGERS = Pattern.compile("\\S+\\s[\\s\\d-]+");

    private final TextFile lines;

    Text(TextFile lines) {
      this.lines = lines;
    }

    @Override
    @Nullable Value nextValue() {
      Line line = lines.next();
      if (line == null) {
        return null;
      }
      int bracket = openingBracket(line.text());
      if (bracket > 0) {
        Line rest = new Line(line.file(), line.number(), line.text().substring(bracket));
        return new TextValue(lines, Line.trim(line.text().substring(0, bracket)), rest);
      }
      if (INTEGERS.matcher(line.text()).matches()) {
        throw Value.holds(line.place(), "integer vectors, such as alignments");
      }
      throw line.error(
          Line.quote(line.text())
              + " is not an entry of a Kaldi archive; write a vector as KEY [ 0.1 0.2 ]");
    }

    /** A key may have brackets of its own, though not after a space. */
    private static int openingBracket(String text) {
      int at = text.indexOf('[', 1);
      while (at > 0 && !Line.trim(text.substring(at - 1, at)).isEmpty()) {
        at = text.indexOf('[', at + 1);
      }
      return at;
    }

    @Override
    public void close() {
      lines.close();
    }
  }
}
