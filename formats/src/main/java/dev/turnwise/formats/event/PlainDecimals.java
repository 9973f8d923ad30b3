package dev.turnwise.formats.event;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;

/** Writes doubles with no exponent, so that a Unix time reads as one; the same on every JDK. */
final class PlainDecimals {
  private static final int PLACES = 6;
  private static final double UNIT = 1e6;

  /** Up to here millionths are exact in a double. */
  private static final double QUICK_LIMIT = 4e9;

  private final char[] digits = new char[24];

  /** To six places. */
  void writeRounded(JsonGenerator out, double value) throws IOException {
    write(out, Math.rint(value * UNIT) / UNIT);
  }

  /** The shortest text that reads back as the value. */
  void write(JsonGenerator out, double value) throws IOException {
    long millionths = Math.round(value * UNIT);
    if (Math.abs(value) > QUICK_LIMIT || millionths / UNIT != value) {
      BigDecimal shortest = new BigDecimal(NumberOutput.toString(value, true));
      out.writeNumber(shortest.stripTrailingZeros().toPlainString());
      return;
    }
    int from = digits.length;
    long left = Math.abs(millionths);
    for (int place = 0; place <= PLACES || left > 0; place++, left /= 10) {
      if (place == PLACES) {
        digits[--from] = '.';
      }
      digits[--from] = (char) ('0' + left % 10);
    }
    if (millionths < 0) {
      digits[--from] = '-';
    }
    int to = digits.length;
    while (digits[to - 1] == '0' && digits[to - 2] != '.') {
      to--;
    }
    out.writeNumber(digits, from, to - from);
  }
}
