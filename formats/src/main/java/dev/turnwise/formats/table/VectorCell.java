package dev.turnwise.formats.table;

import dev.turnwise.formats.event.Base64Floats;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** An embedding in one cell: a list as Python, NumPy or PyTorch prints it, or base64. */
public final class VectorCell {
  /** For a NaN, pandas writes nothing, R NA, Python None and a spreadsheet an error. */
  private static final Set<String> MISSING =
      Set.of(
          "", "NA", "<NA>", "N/A", "None", "null", "NULL", "#N/A", "#NUM!", "#DIV/0!", "#VALUE!");

  private static final Pattern LIST =
      Pattern.compile(
          "(\\w+\\()?[\\[(][\\[\\s]*(np\\.float\\d+\\()?[-+\u2212]?(\\.?\\d|nan|NaN|inf)[^\\])]*?[\\s,;)]");
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.float\\d+\\(|\\)");
  private static final Pattern BASE64 =
      Pattern.compile("(?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?");
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
  private static final Pattern BETWEEN_NUMBERS = Pattern.compile(";|,?\\s+");

  private VectorCell() {}

  static boolean isList(String cell) {
    return LIST.matcher(cell).lookingAt();
  }

  /** Whether it holds more than one value. */
  @Internal
  public static boolean isVector(String cell) {
    try {
      return isList(cell) || parse(cell).length > 1;
    } catch (RejectedEventException e) {
      return false;
    }
  }

  /** Throws a rejection if the cell holds no single vector. */
  public static float[] parse(String cell) {
    if (isMissing(cell)) {
      throw Rejection.MISSING_FIELD.because(
          "the embedding is empty; leave out rows that the extractor failed on");
    }
    if (BASE64.matcher(cell).matches() && !Numbers.isNumber(cell)) {
      return fromBase64(cell);
    }
    if (cell.contains("...")) {
      throw Rejection.BAD_FIELD.because(
          "the embedding was shortened with ... when it was printed; convert it with .tolist() before saving");
    }
    String numbers = inside(cell);
    List<String> fields =
        new Line(
                "",
                0,
                hasDecimalCommas(numbers)
                    ? BETWEEN_NUMBERS.matcher(numbers).replaceAll(" ")
                    : numbers.replace(',', ' ').replace(';', ' '))
            .fields();
    float[] values = new float[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(fields.get(i));
    }
    return values;
  }

  /** {@code 0,1 0,2} and {@code 0,1; 0,2} have; {@code 1,2,3} has not. */
  private static boolean hasDecimalCommas(String numbers) {
    return numbers.indexOf('.') < 0
        && COMMA_IN_NUMBER.matcher(numbers).find()
        && BETWEEN_NUMBERS.matcher(numbers.strip()).find();
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  static boolean isValue(String cell) {
    return isMissing(cell) || Numbers.isNumber(cell);
  }

  /** One value of an embedding. */
  @Internal
  public static float value(String text) {
    try {
      return isMissing(text) ? Float.NaN : Numbers.parseFloat(text);
    } catch (NumberFormatException e) {
      throw Rejection.BAD_FIELD.because(
          "the embedding holds "
              + Line.quote(text)
              + ", which is not a number; correct or remove the row");
    }
  }

  private static String inside(String cell) {
    String text = cell.contains("np.float") ? NUMPY_SCALAR.matcher(cell).replaceAll("") : cell;
    int close = text.indexOf(']');
    int open = text.lastIndexOf('[');
    if (open < 0) {
      return text.replace('(', ' ').replace(')', ' ');
    }
    if (close < open) {
      throw Rejection.BAD_FIELD.because(
          "the embedding is not one list in brackets; give one vector for each row, with its closing ]");
    }
    return text.substring(open + 1, close);
  }

  private static float[] fromBase64(String cell) {
    try {
      return Base64Floats.decode(cell);
    } catch (IllegalArgumentException e) {
      throw Rejection.BAD_FIELD.because(
          "the embedding "
              + Line.quote(cell)
              + " is neither a list of numbers nor base64 of float32; write it as [0.1, 0.2]");
    }
  }
}
