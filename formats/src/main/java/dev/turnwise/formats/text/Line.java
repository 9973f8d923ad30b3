package dev.turnwise.formats.text;

import static dev.turnwise.formats.internal.text.TextLines.isSpace;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.internal.text.Encodings;
import dev.turnwise.formats.internal.text.TextLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One line of a text file, without its line end.
 *
 * @param file what messages call the file
 * @param number counts from 1, blank lines and comments included
 */
public record Line(Object file, long number, String text) {
  /** The words between tabs or runs of spaces. */
  public List<String> fields() {
    List<String> fields = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || isSpace(text.charAt(i))) {
        if (i > start) {
          fields.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return fields;
  }

  /**
   * The fields of a line that should have {@code count}. If tabs alone cut it into that many, the
   * fields keep their inner spaces.
   */
  public List<String> fields(int count) {
    if (text.indexOf('\t') >= 0) {
      List<String> cells =
          Arrays.stream(text.split("\t", -1)).map(Line::trim).filter(c -> !c.isEmpty()).toList();
      if (cells.size() == count) {
        return cells;
      }
    }
    return fields();
  }

  /** Less a comment at its end: a # with space on both sides, so that "Speaker #1" is a name. */
  public Line withoutComment() {
    for (int at = text.indexOf('#', 1); at > 0; at = text.indexOf('#', at + 1)) {
      if (isSpace(text.charAt(at - 1)) && at + 1 < text.length() && isSpace(text.charAt(at + 1))) {
        return new Line(file, number, trim(text.substring(0, at)));
      }
    }
    return this;
  }

  /** Reads as {@code talk.rttm:12}. */
  public String place() {
    return file + ":" + number;
  }

  /** The exception to throw for a fault in this line. */
  public BadInputException error(String causeAndCure) {
    return new BadInputException(place(), causeAndCure);
  }

  /** Whether a reader of data passes over this line: it is blank, a comment or a code fence. */
  public boolean isBlankOrComment() {
    return TextLines.isBlankOrComment(text);
  }

  /** A user's text in quotes for a message, cut if it is long. */
  public static String quote(String text) {
    return '"' + (text.length() <= 60 ? text : text.substring(0, 50) + "...") + '"';
  }

  /** Bytes of a name in a binary file, read as text is. */
  public static String decode(byte[] bytes, int length) {
    return Encodings.decodeAnyway(bytes, length);
  }

  /** Drops what cannot be seen from both ends of a text. */
  public static String trim(String text) {
    return TextLines.trim(text);
  }
}
