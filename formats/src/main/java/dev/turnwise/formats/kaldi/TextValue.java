package dev.turnwise.formats.kaldi;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.kaldi.KaldiRow.Shape;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.TextFile;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value in Kaldi's text format. A vector is {@code [ 1 2 ]} on its key's line; a matrix has
 * {@code [} there, and then a line for each row.
 */
final class TextValue implements Value {
  /** No number starts with #, but Windows prints a NaN as 1.#QNAN. */
  private static final Pattern COMMENT = Pattern.compile("(?<=[\\s\\[\\]])#");

  private final TextFile lines;
  private final String key;
  private final Line first;
  private final boolean vector;
  private @Nullable Line pending;
  private long index;

  /** {@code first} is the rest of the key's line, from its {@code [} on. */
  TextValue(TextFile lines, String key, Line first) {
    this.lines = lines;
    this.key = key;
    this.first = first;
    String text = withoutComment(first).text();
    if (text.indexOf('[', 1) > 0) {
      throw Value.holds(first.place(), "nested lists, such as posteriors");
    }
    vector = text.endsWith("]");
    Line rest = new Line(first.file(), first.number(), Line.trim(text.substring(1)));
    pending = rest.text().isEmpty() ? nextLine() : rest;
  }

  @Override
  public @Nullable KaldiRow nextRow() {
    Line line = pending;
    if (line == null) {
      return null;
    }
    boolean last = line.text().endsWith("]");
    Line following = last ? null : nextLine();
    pending = following == null || following.text().equals("]") ? null : following;
    Shape shape =
        vector ? Shape.VECTOR : index == 0 && pending == null ? Shape.ONE_ROW : Shape.MANY_ROWS;
    String numbers = line.text().substring(0, line.text().length() - (last ? 1 : 0));
    return new KaldiRow(key, shape, index++, parse(new Line(line.file(), line.number(), numbers)));
  }

  private Line nextLine() {
    Line next = lines.next();
    Line line = next == null ? null : withoutComment(next);
    if (line == null || line.text().indexOf('[') >= 0) {
      throw unclosed();
    }
    return line;
  }

  private static Line withoutComment(Line line) {
    Matcher comment = COMMENT.matcher(line.text());
    return line.text().indexOf('#') >= 0 && comment.find()
        ? new Line(line.file(), line.number(), Line.trim(line.text().substring(0, comment.start())))
        : line;
  }

  private BadInputException unclosed() {
    return first.error(
        "the [ of "
            + Line.quote(key)
            + " is never closed: the file is cut short; copy or write it again");
  }

  private static float[] parse(Line line) {
    List<String> fields = line.fields();
    Value.checkDimension(fields.size(), line.place());
    float[] values = new float[fields.size()];
    for (int i = 0; i < values.length; i++) {
      String field = fields.get(i);
      try {
        // Python prints a list with a comma after each value.
        values[i] =
            Numbers.parseFloat(
                field.endsWith(",") ? field.substring(0, field.length() - 1) : field);
      } catch (NumberFormatException e) {
        throw line.error(Line.quote(field) + " is not a number; write a vector as KEY [ 0.1 0.2 ]");
      }
    }
    return values;
  }
}
