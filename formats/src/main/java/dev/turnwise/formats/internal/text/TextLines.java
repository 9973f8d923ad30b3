package dev.turnwise.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The decoded lines of a text, and the rules for which of them hold no data. */
public final class TextLines implements AutoCloseable {
  private static final int MAX_WHOLE = 256 << 20;

  /** Comes along when text is copied from a chat or a README. */
  private static final String FENCE = "```";

  private final TextBytes bytes;
  private final Object place;
  private final int maxLine;
  private final BiFunction<Object, String, RuntimeException> refusal;

  /**
   * Takes over a stream that can be marked.
   *
   * @param failure makes the exception for a failed read at a place
   * @param refusal makes the exception for a place, with a cause and a cure
   */
  public TextLines(
      InputStream unpacked,
      Object place,
      int maxLine,
      BiFunction<Object, IOException, RuntimeException> failure,
      BiFunction<Object, String, RuntimeException> refusal) {
    this.bytes = new TextBytes(unpacked, maxLine, e -> failure.apply(place, e));
    this.place = place;
    this.maxLine = maxLine;
    this.refusal = refusal;
  }

  /** The whole text, with {@code \n} after each line and code fences blanked. Closes the stream. */
  public static String readAll(
      InputStream unpacked,
      Object place,
      BiFunction<Object, IOException, RuntimeException> failure,
      BiFunction<Object, String, RuntimeException> refusal) {
    try (TextLines lines = new TextLines(unpacked, place, MAX_WHOLE, failure, refusal)) {
      StringBuilder text = new StringBuilder();
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (text.append(line.startsWith(FENCE) ? "" : line).append('\n').length() > MAX_WHOLE) {
          throw refusal.apply(place, tooLong("file", MAX_WHOLE));
        }
      }
      return text.toString();
    }
  }

  /** The number, from 1, of the line that {@link #next} will give. */
  public long nextNumber() {
    return bytes.line();
  }

  /** The next line, whatever it holds; null at the end. */
  public @Nullable String next() {
    if (bytes.peek() < 0) {
      return null;
    }
    long number = bytes.line();
    bytes.startPiece();
    bytes.takeLine();
    if (number == 1) {
      BinaryKinds.explain(bytes.piece(), bytes.length())
          .ifPresent(
              why -> {
                throw refusal.apply(place, why);
              });
    }
    if (bytes.length() > maxLine) {
      throw refusal.apply(place + ":" + number, tooLong("line", maxLine));
    }
    String text = Encodings.decode(bytes.piece(), 0, bytes.length());
    if (text != null) {
      return text;
    }
    String garbled = Encodings.decodeAnyway(bytes.piece(), bytes.length());
    if (isBlankOrComment(garbled)) {
      return garbled;
    }
    throw refusal.apply(place + ":" + number, Encodings.UNKNOWN);
  }

  private static String tooLong(String what, int limit) {
    return "the "
        + what
        + " is longer than "
        + (limit >> 20)
        + " MB; check that this is the right file";
  }

  /** Whether the line is blank, a comment or a code fence. */
  public static boolean isBlankOrComment(String text) {
    String content = trim(text);
    return content.isEmpty()
        || content.startsWith("#")
        || content.startsWith(";;")
        || content.startsWith("// ")
        || content.equals("//")
        || content.startsWith(FENCE);
  }

  /** Drops what cannot be seen from both ends of a text. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /**
   * Whether it is unseen. Includes the padding of fixed-width exports, and the marks between files
   * joined by cat.
   */
  public static boolean isSpace(char c) {
    if (c > ' ' && c < 0x80) {
      return false;
    }
    return Character.isWhitespace(c) || c == '\u00A0' || c == '\uFEFF' || c == 0 || c == 0x1A;
  }

  @Override
  public void close() {
    bytes.close();
  }
}
