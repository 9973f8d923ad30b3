package dev.turnwise.formats.gallery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.text.JsonRecords;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Changes the records of JSON Lines or of a JSON array, and leaves the text around them alone.
 *
 * @param text holds only whole objects and comments, and ends with a line's end unless it is empty
 */
record JsonText(String text, Object file) {
  /** Outside records, all but a comment is punctuation. */
  private static final Pattern TOKEN = Pattern.compile("[#/`;][^\\n]*+|[{\\[\\],]");

  private static final Pattern EMPTY_LINE_REST = Pattern.compile("^[ \\t]*\\n");

  JsonRecords records() {
    return new JsonRecords(new ByteArrayInputStream(text.getBytes(UTF_8)), file);
  }

  JsonText append(String record) {
    List<String> parts = parts();
    String tail = parts.get(parts.size() - 1);
    int bracket = find(tail, 0, ']');
    if (bracket < 0) {
      return new JsonText(text + record + "\n", file);
    }
    boolean needsComma = parts.size() > 1 && find(tail, 0, ',') < 0;
    return new JsonText(
        text.substring(0, text.length() - tail.length())
            + (needsComma ? "," : "")
            + tail.substring(0, bracket)
            + record
            + "\n"
            + tail.substring(bracket),
        file);
  }

  /** Replaces each record by what the change makes of its index and text; null removes it. */
  JsonText replace(BiFunction<Integer, String, @Nullable String> change) {
    List<String> parts = parts();
    StringBuilder out = new StringBuilder(parts.get(0));
    int lastComma = -1;
    for (int i = 1; i < parts.size(); i += 2) {
      String record = change.apply(i / 2, parts.get(i));
      String after = parts.get(i + 1);
      int comma = find(after, 0, ',');
      if (record != null) {
        out.append(record);
        lastComma = comma < 0 ? -1 : out.length() + comma;
        out.append(after);
        continue;
      }
      if (comma >= 0) {
        after = after.substring(0, comma) + after.substring(comma + 1);
      } else if (lastComma >= 0) {
        out.deleteCharAt(lastComma);
        lastComma = -1;
      }
      out.append(EMPTY_LINE_REST.matcher(after).replaceFirst(""));
    }
    return new JsonText(out.toString(), file);
  }

  /** The records, and the text before, between and after them. */
  private List<String> parts() {
    List<String> parts = new ArrayList<>();
    int end = 0;
    try (JsonRecords records = records()) {
      for (JsonRecords.Json json; (json = records.next()) != null; ) {
        int start = find(text, end, '{');
        parts.add(text.substring(end, start));
        end = endOf(json, start);
        parts.add(text.substring(start, end));
      }
    }
    parts.add(text.substring(end));
    return parts;
  }

  /** A record as it was read may lack some white space, but has all of its closing braces. */
  private int endOf(JsonRecords.Json json, int start) {
    int end = start;
    for (byte character : json.bytes()) {
      if (character == '}') {
        end = text.indexOf('}', end) + 1;
      }
    }
    return end;
  }

  /** The place of the next such character that is in no comment, or -1. */
  private static int find(String text, int from, char wanted) {
    Matcher token = TOKEN.matcher(text).region(from, text.length());
    while (token.find()) {
      if (text.charAt(token.start()) == wanted) {
        return token.start();
      }
    }
    return -1;
  }
}
