package dev.turnwise.formats.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.internal.text.BinaryKinds;
import dev.turnwise.model.event.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The start of an {@code .npy} file, in versions 1 to 3.
 *
 * <pre>
 * \x93NUMPY | major | minor | length: 2 bytes, 4 from version 2 | {'descr': '&lt;f4', ...} | data
 * </pre>
 *
 * @param fortranOrder whether columns lie together; false where that makes no difference
 * @param dataOffset bytes before the first value
 */
public record NpyHeader(NpyType type, List<Long> shape, boolean fortranOrder, long dataOffset) {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_LENGTH = 1 << 20;
  private static final Pattern DESCR =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)|\\[)");
  private static final Pattern FORTRAN =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

  public NpyHeader {
    shape = List.copyOf(shape);
  }

  /** Whether a file that starts with these bytes is an {@code .npy}. */
  public static boolean starts(byte[] head) {
    return new String(head, 0, Math.min(head.length, MAGIC.length()), ISO_8859_1).equals(MAGIC);
  }

  /** Reads the header, and leaves the stream at the first value. */
  public static NpyHeader read(InputStream in, Object place) {
    try {
      byte[] start = exactly(in, 8);
      if (!starts(start) || start[6] < 1 || start[6] > 3) {
        throw new BadInputException(place, "this is not a NumPy array; write it with numpy.save");
      }
      int width = start[6] == 1 ? 2 : 4;
      int length =
          ByteBuffer.wrap(Arrays.copyOf(exactly(in, width), 4))
              .order(ByteOrder.LITTLE_ENDIAN)
              .getInt();
      if (length < 0 || length > MAX_LENGTH) {
        throw damaged(place);
      }
      return parse(new String(exactly(in, length), ISO_8859_1), 8L + width + length, place);
    } catch (IOException e) {
      throw InputFile.failure(place, e);
    }
  }

  private static NpyHeader parse(String text, long dataOffset, Object place) {
    Matcher descr = DESCR.matcher(text);
    Matcher fortran = FORTRAN.matcher(text);
    Matcher sizes = SHAPE.matcher(text);
    if (!descr.find() || !fortran.find() || !sizes.find()) {
      throw damaged(place);
    }
    try {
      NpyType type = NpyType.of(descr.group(1));
      List<Long> shape =
          Pattern.compile("\\d+")
              .matcher(sizes.group(1))
              .results()
              .map(size -> Long.valueOf(size.group()))
              .toList();
      long bytes = shape.stream().reduce((long) Math.max(1, type.size()), Math::multiplyExact);
      boolean byColumn =
          fortran.group(1).equals("True")
              && bytes > 0
              && shape.stream().filter(n -> n > 1).count() > 1;
      return new NpyHeader(type, shape, byColumn, dataOffset);
    } catch (NumberFormatException | ArithmeticException e) {
      throw damaged(place);
    }
  }

  private static byte[] exactly(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private static BadInputException damaged(Object place) {
    return new BadInputException(
        place, "the NumPy header is damaged; write the file again with numpy.save");
  }

  /** The number of values. */
  public long count() {
    return shape.stream().reduce(1L, (a, b) -> a * b);
  }

  /** The shape without its axes of length 1: {@code (N, 1, d)} is {@code (N, d)}. */
  public List<Long> axes() {
    return shape.stream().filter(size -> size != 1).toList();
  }

  /** Values in an embedding. Call {@link #checkEmbeddings} first. */
  public int dimension() {
    List<Long> axes = axes();
    return axes.isEmpty() ? 1 : Math.toIntExact(axes.get(axes.size() - 1));
  }

  /** The number of embeddings. */
  public long rows() {
    return count() == 0 ? 0 : count() / dimension();
  }

  /** Bytes of an embedding. */
  public int rowBytes() {
    return dimension() * type.size();
  }

  /** Refuses an array that is neither one embedding nor one for each row. */
  public void checkEmbeddings(Object place) {
    type.checkReadable(place);
    List<Long> axes = axes();
    if (!type.isFloat()) {
      throw NoEmbeddings.in(
          place,
          "holds " + this + ", not embeddings; give an array of floats with one row for each");
    }
    if (axes.size() == 3) {
      throw NoEmbeddings.in(place, "holds " + this + ", " + BinaryKinds.CHUNKS);
    }
    if (axes.isEmpty() || axes.size() > 2) {
      throw NoEmbeddings.in(
          place, "holds " + this + "; reshape it to (N, d), one embedding for each row");
    }
    if (axes.get(axes.size() - 1) > Limits.MAX_DIMENSION) {
      throw NoEmbeddings.in(
          place,
          "holds %s, but an embedding has at most %s values; save the shape (N, d), transposed if need be"
              .formatted(this, Limits.MAX_DIMENSION));
    }
  }

  /** Refuses an uncompressed file that is too short for its shape. */
  public void checkSize(long fileSize, Object place) {
    if (fileSize - dataOffset < count() * type.size()) {
      throw cutShort(place);
    }
  }

  BadInputException cutShort(Object place) {
    return new BadInputException(
        place, "the file is cut short: its header promises " + this + "; copy or write it again");
  }

  /** Reads as {@code float32 of shape (10, 192)}. */
  @Override
  public String toString() {
    return type
        + " of shape "
        + shape.stream()
            .map(String::valueOf)
            .collect(Collectors.joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
  }
}
