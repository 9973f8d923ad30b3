package dev.turnwise.formats.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Numbers as programs and spreadsheets print them, in any locale: with a decimal point or comma,
 * grouped thousands, a typographic minus, {@code nan} and {@code inf}. Text that is none of these
 * gives a {@link NumberFormatException}.
 */
public final class Numbers {
  private static final Pattern GROUPED_WITH_COMMAS =
      Pattern.compile("[-+]?\\d{1,3}(,\\d{3})+\\.\\d*|[-+]?\\d{1,3}(,\\d{3}){2,}");
  private static final Pattern GROUPED_WITH_POINTS =
      Pattern.compile("[-+]?\\d{1,3}(\\.\\d{3})+,\\d*");
  private static final Pattern GROUPING_SPACE = Pattern.compile("(?<=\\d)[\u00A0\u202F](?=\\d{3})");
  private static final int MAX_LENGTH = 400;

  private Numbers() {}

  public static float parseFloat(String text) {
    return NumberInput.parseFloat(plain(text), true);
  }

  public static double parseDouble(String text) {
    return NumberInput.parseDouble(plain(text), true);
  }

  public static boolean isNumber(String text) {
    try {
      parseDouble(text);
      return true;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  /** The number as Java spells it. Java alone would also take {@code 1f} and hexadecimal. */
  private static String plain(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new NumberFormatException(text);
    }
    return hasOnlyPlainCharacters(text) ? text : respell(text);
  }

  private static boolean hasOnlyPlainCharacters(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static String respell(String text) {
    String number = Line.trim(text).replace('\u2212', '-').toLowerCase(Locale.ROOT);
    number = GROUPING_SPACE.matcher(number).replaceAll("");
    if (GROUPED_WITH_COMMAS.matcher(number).matches()) {
      number = number.replace(",", "");
    } else if (GROUPED_WITH_POINTS.matcher(number).matches()) {
      number = number.replace(".", "");
    }
    number = number.replace(',', '.');
    return switch (number) {
      case "nan", "-nan", "+nan" -> "NaN";
      case "inf", "+inf", "infinity", "+infinity" -> "Infinity";
      case "-inf", "-infinity" -> "-Infinity";
      default -> {
        if (!hasOnlyPlainCharacters(number)) {
          throw new NumberFormatException(text);
        }
        yield number;
      }
    };
  }
}
