package dev.turnwise.cli.evaluation;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.cli.terminal.Text;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Measurements, as a table for people or as JSON for programs. */
public interface Results {
  void printTable(PrintWriter out);

  void fill(ObjectNode json);

  default void print(PrintWriter out, boolean asJson) {
    if (asJson) {
      ObjectNode json = JsonNodeFactory.instance.objectNode();
      fill(json);
      // What Text.safe spells out, it spells as JSON does.
      json.toPrettyString().lines().map(Text::safe).forEach(out::println);
    } else {
      printTable(out);
    }
    out.flush();
  }

  /** A number for a table; a dash for NaN. */
  static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** A number in as few digits as say it, and never with an exponent. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A number for JSON, without the noise in its last digits; null for NaN. */
  static @Nullable Double rounded(double value) {
    return Double.isNaN(value) ? null : Math.rint(value * 1e6) / 1e6;
  }
}
