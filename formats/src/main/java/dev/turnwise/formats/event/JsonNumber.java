package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberInput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/**
 * Reads one JSON number after another, rounded as Jackson rounds them. Arithmetic in doubles
 * answers where it cannot be wrong, and Jackson's own routine elsewhere.
 */
final class JsonNumber {
  private static final int MOST_CHARACTERS = 48;
  private static final int MOST_POWER = 64;

  /** So many digits, and the power of ten under them, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  /** The bits of a double that a float drops, and what they are halfway between two floats. */
  private static final long DROPPED = (1L << 29) - 1;

  private static final long HALFWAY = 1L << 28;

  /** An estimate is rounded at most 18 times, so it is off by less than this in its last place. */
  private static final long DOUBT = 64;

  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(-MOST_POWER, MOST_POWER)
          .mapToDouble(power -> Double.parseDouble("1e" + power))
          .toArray();
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] json = {};
  private int from;
  private int end;
  private int minus;
  private double digits;
  private int power;

  /** Reads the number at json[from…limit). Returns its end, or -1 if it is none or outlandish. */
  int read(byte[] json, int from, int limit) {
    if (from >= limit) {
      return -1;
    }
    this.json = json;
    this.from = from;
    // Signs are random, so a branch on them would be mispredicted every other time.
    minus = (((json[from] & 0xFF) ^ '-') - 1) >>> 31;
    digits = 0;
    power = 0;
    int first = from + minus;
    int whole = first < limit && json[first] == '0' ? first + 1 : appendDigits(first, limit);
    if (whole == first) {
      return -1;
    }
    end = whole;
    if (end < limit && json[end] == '.') {
      end = appendDigits(whole + 1, limit);
      power = whole + 1 - end;
      if (power == 0) {
        return -1;
      }
    }
    if (end < limit && (json[end] | ' ') == 'e' && !readExponent(limit)) {
      return -1;
    }
    if (end == whole && digits == 0) {
      // To Jackson -0 is an integer, and has no sign.
      minus = 0;
    }
    return end - from <= MOST_CHARACTERS && Math.abs(power) <= MOST_POWER ? end : -1;
  }

  float toFloat() {
    double estimate = digits * tenTo(power);
    long fromHalfway = (Double.doubleToRawLongBits(estimate) & DROPPED) - HALFWAY;
    if (Math.abs(fromHalfway) <= DOUBT || (estimate < Float.MIN_NORMAL && estimate != 0)) {
      return NumberInput.parseFloat(text(), true);
    }
    return (float) estimate * (1 - 2 * minus);
  }

  double toDouble() {
    return digits < tenTo(EXACT_DIGITS) && power <= 0 && power >= -EXACT_DIGITS
        ? digits / tenTo(-power) * (1 - 2 * minus)
        : NumberInput.parseDouble(text(), true);
  }

  /** Takes up to eight digits at a time, and returns their end. */
  private int appendDigits(int start, int limit) {
    int at = start;
    int count;
    do {
      long values = word(at, limit) ^ 0x3030303030303030L;
      long others = (values | (values + 0x7676767676767676L)) & 0x8080808080808080L;
      count = Long.numberOfTrailingZeros(others) >>> 3;
      // In two shifts, since one by 64 would be one by 0.
      long number = values << (32 - 4 * count) << (32 - 4 * count);
      number = (number * 10 + (number >>> 8)) & 0x00FF00FF00FF00FFL;
      number = (number * 100 + (number >>> 16)) & 0x0000FFFF0000FFFFL;
      digits = digits * tenTo(count) + (int) (number * 10_000 + (number >>> 32));
      at += count;
    } while (count == Long.BYTES);
    return at;
  }

  /** Eight bytes, with zeros beyond the limit. */
  private long word(int at, int limit) {
    if (at + Long.BYTES <= limit) {
      return (long) LONGS.get(json, at);
    }
    long word = 0;
    for (int i = limit - 1; i >= at; i--) {
      word = word << 8 | (json[i] & 0xFF);
    }
    return word;
  }

  private boolean readExponent(int limit) {
    end++;
    boolean negative = end < limit && json[end] == '-';
    if (negative || (end < limit && json[end] == '+')) {
      end++;
    }
    int first = end;
    int exponent = 0;
    for (; end < limit && json[end] >= '0' && json[end] <= '9'; end++) {
      exponent = 10 * exponent + json[end] - '0';
    }
    power += negative ? -exponent : exponent;
    return end > first && end - first <= 3;
  }

  private String text() {
    return new String(json, from, end - from, ISO_8859_1);
  }

  private static double tenTo(int power) {
    return POWERS_OF_TEN[MOST_POWER + power];
  }
}
