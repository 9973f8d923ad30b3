package dev.turnwise.formats.numpy;

import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.text.Line;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A NumPy dtype, and how its values are read. Reading moves a buffer on, and sets its byte order.
 *
 * @param kind NumPy's letter: {@code f}, {@code i}, {@code u}, {@code U}, {@code S}, …
 * @param size bytes of one value
 */
public record NpyType(char kind, int size, boolean bigEndian) {
  private static final Pattern DESCR = Pattern.compile("([<>|=]?)([A-Za-z])(\\d*).*");
  private static final int MAX_STRING_BYTES = 1 << 16;

  /** Null stands for a list of fields. */
  static NpyType of(@Nullable String descr) {
    Matcher parts = DESCR.matcher(descr == null ? "V" : descr);
    if (!parts.matches()) {
      throw new NumberFormatException(descr);
    }
    char kind = parts.group(2).charAt(0);
    int count = parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3));
    return new NpyType(
        kind, kind == 'U' ? Math.multiplyExact(count, 4) : count, parts.group(1).equals(">"));
  }

  public boolean isFloat() {
    return kind == 'f' && (size == 2 || size == 4 || size == 8);
  }

  private boolean isInteger() {
    return (kind == 'i' || kind == 'u') && (size == 1 || size == 2 || size == 4 || size == 8);
  }

  boolean isString() {
    return (kind == 'U' || kind == 'S') && size > 0 && size <= MAX_STRING_BYTES;
  }

  /** Refuses all but floats, integers and strings. */
  public void checkReadable(Object place) {
    if (kind == 'O') {
      throw NoEmbeddings.in(
          place,
          "holds pickled Python objects, which are never loaded; save embeddings as"
              + " numpy.stack(rows).astype('float32') and names as numpy.array(names, dtype=str)");
    }
    if (!isFloat() && !isInteger() && !isString()) {
      throw NoEmbeddings.in(
          place,
          "holds "
              + this
              + "; save a plain array, converted with astype('float32') or astype(str)");
    }
  }

  /** Fills a row with the next values. */
  public void read(ByteBuffer from, float[] row) {
    if (kind == 'f' && size == Float.BYTES) {
      ordered(from).asFloatBuffer().get(row);
      from.position(from.position() + row.length * Float.BYTES);
    } else {
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) readNumber(from);
      }
    }
  }

  double readNumber(ByteBuffer from) {
    if (kind != 'f') {
      return (double) readInteger(from);
    }
    return switch (size) {
      case 2 -> half(ordered(from).getShort());
      case 4 -> ordered(from).getFloat();
      default -> ordered(from).getDouble();
    };
  }

  /** A string without its padding, or a number as Python's {@code int} prints it. */
  String readText(ByteBuffer from) {
    if (isInteger()) {
      return Long.toString(readInteger(from));
    }
    if (isFloat()) {
      double number = readNumber(from);
      return number == Math.rint(number)
          ? Long.toString((long) number)
          : size == 8 ? Double.toString(number) : Float.toString((float) number);
    }
    if (kind == 'S') {
      byte[] bytes = new byte[size];
      from.get(bytes);
      return Line.trim(Line.decode(bytes, size));
    }
    StringBuilder text = new StringBuilder(size / 4);
    for (int i = 0; i < size / 4; i++) {
      int character = ordered(from).getInt();
      text.appendCodePoint(Character.isValidCodePoint(character) ? character : 0xFFFD);
    }
    return Line.trim(text.toString());
  }

  private long readInteger(ByteBuffer from) {
    long value =
        switch (size) {
          case 1 -> from.get();
          case 2 -> ordered(from).getShort();
          case 4 -> ordered(from).getInt();
          default -> ordered(from).getLong();
        };
    return kind == 'u' && size < 8 ? value & ((1L << (8 * size)) - 1) : value;
  }

  private ByteBuffer ordered(ByteBuffer buffer) {
    return buffer.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** IEEE 754 binary16, which Java reads by itself only from version 20. */
  private static float half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    float magnitude;
    if (exponent == 0x1F) {
      magnitude = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    } else if (exponent == 0) {
      magnitude = fraction * 0x1p-24f;
    } else {
      magnitude = Float.intBitsToFloat(((exponent + 112) << 23) | (fraction << 13));
    }
    return bits < 0 ? -magnitude : magnitude;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case 'f' -> "float" + 8L * size;
      case 'i', 'u' -> "integers";
      case 'U', 'S' -> "strings";
      case 'b' -> "booleans";
      case 'c' -> "complex numbers";
      case 'O' -> "pickled objects";
      case 'V' -> "records with fields";
      default -> "values of dtype " + kind;
    };
  }
}
