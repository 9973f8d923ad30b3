package dev.turnwise.formats.numpy;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.model.event.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * An array's values, read in the order in which they are stored. Memory never follows a header's
 * claim.
 */
public final class NpyArray implements AutoCloseable {
  private static final int TEXT_BLOCK = 1 << 15;
  private static final long MAX_WHOLE = (long) Limits.MAX_DIMENSION * Limits.MAX_DIMENSION;

  private final InputStream in;
  private final String place;
  private final NpyHeader header;
  private byte[] bytes = {};
  private ByteBuffer texts = ByteBuffer.allocate(0);
  private long textsRead;
  private String lastText = "";

  private NpyArray(InputStream in, Object place, NpyHeader header) {
    this.in = in;
    this.place = place.toString();
    this.header = header;
  }

  /** Takes over a buffered stream that is at the start of an {@code .npy}. */
  public static NpyArray open(InputStream in, Object place) {
    try {
      return new NpyArray(in, place, NpyHeader.read(in, place));
    } catch (BadInputException e) {
      InputFile.close(in, place);
      throw e;
    }
  }

  public NpyHeader header() {
    return header;
  }

  /** What messages call the array. */
  public String place() {
    return place;
  }

  /** The next value of an array of strings or numbers, as text. */
  public String nextText() {
    NpyType type = header.type();
    if (!texts.hasRemaining()) {
      type.checkReadable(place);
      int count = (int) Math.min(header.count() - textsRead, Math.max(1, TEXT_BLOCK / type.size()));
      texts = nextBytes(Math.max(1, count) * type.size());
      textsRead += count;
    }
    int at = texts.position();
    // A speaker's label comes hundreds of times in a row.
    if (at > 0 && Arrays.equals(bytes, at - type.size(), at, bytes, at, at + type.size())) {
      texts.position(at + type.size());
    } else {
      lastText = type.readText(texts);
    }
    return lastText;
  }

  /** All values of a small array of numbers, with the last axis varying fastest. */
  public double[] toDoubles() {
    NpyType type = header.type();
    type.checkReadable(place);
    if (type.isString()
        || header.count() > MAX_WHOLE
        || (header.fortranOrder() && header.axes().size() > 2)) {
      throw new BadInputException(
          place,
          "holds "
              + header
              + ", where a vector or a matrix of numbers is needed; check that it is the right file");
    }
    ByteBuffer stored = nextBytes((int) header.count() * type.size());
    double[] values = new double[(int) header.count()];
    List<Long> axes = header.axes();
    int rows = header.fortranOrder() ? Math.toIntExact(axes.get(0)) : 1;
    int columns = values.length / rows;
    for (int i = 0; i < values.length; i++) {
      values[i % rows * columns + i / rows] = type.readNumber(stored);
    }
    return values;
  }

  /** The next stored bytes, valid until the next call. */
  public ByteBuffer nextBytes(int count) {
    try {
      int read;
      if (count > bytes.length) {
        bytes = in.readNBytes(count);
        read = bytes.length;
      } else {
        read = in.readNBytes(bytes, 0, count);
      }
      if (read < count) {
        throw new EOFException();
      }
      return ByteBuffer.wrap(bytes, 0, count);
    } catch (EOFException e) {
      throw header.cutShort(place);
    } catch (IOException e) {
      throw InputFile.failure(place, e);
    }
  }

  /** Whether bytes follow those read. At a compressed array's end, asking verifies its checksum. */
  public boolean hasMoreBytes() {
    try {
      return in.read() >= 0;
    } catch (IOException e) {
      throw InputFile.failure(place, e);
    }
  }

  @Override
  public void close() {
    InputFile.close(in, place);
  }
}
