package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One embedding with a value on each line, as {@code numpy.savetxt} writes a vector. */
final class ValueLines {
  private static final int MAX_TITLES = 5;

  /** Cells or numbers side by side, which a title does not have. */
  private static final Pattern ROW = Pattern.compile("[,;|\\t]\\S|\\d,?\\s+-?\\d");

  /** Only these show that {@code 0,5} is one value, and not a row of two. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-\u2212]0,\\d.*|.?\\d+,0\\d.*");

  private ValueLines() {}

  /** Null for any other text, of which little is read. Closes the text. */
  static float @Nullable [] read(TextFile text) {
    List<String> values = new ArrayList<>();
    int titles = 0;
    try (text) {
      for (Line line = text.next(); line != null; line = text.next()) {
        String cell = line.text().replace("\"", "");
        if (Numbers.isNumber(cell) && values.size() < Limits.MAX_DIMENSION) {
          values.add(cell);
        } else if (!values.isEmpty() || ++titles > MAX_TITLES || ROW.matcher(cell).find()) {
          return null;
        }
      }
    }
    // Over a series, pandas writes a lone 0.
    if (values.lastIndexOf("0") == 0) {
      values.remove(0);
    }
    boolean isOneColumn =
        values.stream().noneMatch(value -> value.contains(","))
            || values.stream().anyMatch(DECIMAL_COMMA.asMatchPredicate());
    boolean hasFractions = values.stream().anyMatch(value -> Numbers.parseDouble(value) % 1 != 0);
    return values.size() > 1 && isOneColumn && hasFractions
        ? Vectors.rounded(values.stream().mapToDouble(Numbers::parseDouble).toArray())
        : null;
  }
}
