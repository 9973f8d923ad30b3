package dev.turnwise.formats.kaldi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.text.Line;
import dev.turnwise.model.event.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of Kaldi's binary format, all little-endian.
 *
 * <pre>
 * object:  \0 B ...                 token:   text, space
 * vector:  FV|DV size values        size:    \4 int32
 * matrix:  FM|DM rows columns values
 * </pre>
 */
public final class KaldiInput implements AutoCloseable {
  private static final int MAX_TOKEN = 4096;

  private final InputStream in;
  private final Object place;
  private final byte[] token = new byte[MAX_TOKEN];
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private long consumed;

  /** Takes over a stream that can be marked. */
  public KaldiInput(InputStream in, Object place) {
    this.in = in;
    this.place = place;
  }

  /** Passes over the mark of a binary object, if that is what comes next. */
  public boolean binaryMark() {
    boolean binary = peek(2).equals("\0B");
    if (binary) {
      bytes(2);
    }
    return binary;
  }

  /** The next word, such as a key or {@code <Plda>}; null at the end. */
  public @Nullable String token() {
    try {
      int length = 0;
      for (int next = in.read(); next >= 0; next = in.read()) {
        consumed++;
        if (next == ' ' || next == '\t' || next == '\n' || next == '\r') {
          if (length > 0) {
            return Line.decode(token, length);
          }
        } else if (next < ' ' || length == MAX_TOKEN) {
          throw damaged();
        } else {
          token[length++] = (byte) next;
        }
      }
      if (length > 0) {
        throw new EOFException();
      }
      return null;
    } catch (IOException e) {
      throw InputFile.failure(place, e);
    }
  }

  /** A vector of floats or doubles, with its token and size. */
  public double[] vector() {
    return doubles(width('V'), dimension());
  }

  /** A matrix of floats or doubles, with its token and sizes. */
  public double[][] matrix() {
    int width = width('M');
    int rows = dimension();
    int columns = dimension();
    List<double[]> matrix = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      matrix.add(doubles(width, columns));
    }
    return matrix.toArray(double[][]::new);
  }

  /** A token where the file cannot end. */
  String typeToken() {
    String type = token();
    if (type == null) {
      throw InputFile.failure(place, new EOFException());
    }
    return type;
  }

  private int width(char shape) {
    String type = typeToken();
    if (type.equals("F" + shape)) {
      return Float.BYTES;
    }
    if (type.equals("D" + shape)) {
      return Double.BYTES;
    }
    throw damaged();
  }

  private int dimension() {
    int size = size();
    if (size > Limits.MAX_DIMENSION) {
      throw damaged();
    }
    return size;
  }

  int size() {
    ByteBuffer bytes = bytes(5);
    int size = bytes.get() == Integer.BYTES ? bytes.getInt() : -1;
    if (size < 0) {
      throw damaged();
    }
    return size;
  }

  private double[] doubles(int width, int count) {
    ByteBuffer bytes = bytes(width * count);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = width == Float.BYTES ? bytes.getFloat() : bytes.getDouble();
    }
    return values;
  }

  float[] floats(int width, int count) {
    ByteBuffer bytes = bytes(width * count);
    float[] values = new float[count];
    if (width == Float.BYTES) {
      bytes.asFloatBuffer().get(values);
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = (float) bytes.getDouble();
      }
    }
    return values;
  }

  /** Bytes read so far. */
  long consumed() {
    return consumed;
  }

  /** The next bytes, which stay to be read; fewer at the end. */
  String peek(int count) {
    try {
      return new String(InputFile.peek(in, count), ISO_8859_1);
    } catch (IOException e) {
      throw InputFile.failure(place, e);
    }
  }

  ByteBuffer bytes(int count) {
    if (count > buffer.capacity()) {
      buffer = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    }
    try {
      if (in.readNBytes(buffer.array(), 0, count) < count) {
        throw new EOFException();
      }
    } catch (IOException e) {
      throw InputFile.failure(place, e);
    }
    consumed += count;
    return buffer.clear().limit(count);
  }

  BadInputException damaged() {
    return new BadInputException(
        place, "this is not Kaldi's binary format, or it is damaged; copy or write the file again");
  }

  @Override
  public void close() {
    InputFile.close(in, place);
  }
}
