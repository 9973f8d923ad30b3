package dev.turnwise.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A text's bytes, cut into pieces, with a count of lines. LF, CRLF and CR all end a line. It never
 * waits for a byte beyond the piece, so a pipe is answered at once.
 */
public final class TextBytes implements AutoCloseable {
  private static final int MAX_BUFFER = 1 << 18;
  private static final long TOP_BITS = 0x8080808080808080L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final InputStream in;
  private final Function<IOException, RuntimeException> failure;
  private final int maxPiece;
  private byte[] buffer = new byte[1 << 13];
  private int position;
  private int limit;
  private boolean afterReturn;
  private long line = 1;
  private byte[] piece = new byte[256];
  private int length;

  /**
   * Takes over a stream that can be marked. A piece is kept up to one byte past {@code maxPiece},
   * and the rest of it is passed over.
   */
  public TextBytes(
      InputStream unpacked, int maxPiece, Function<IOException, RuntimeException> failure) {
    this.failure = failure;
    this.maxPiece = maxPiece;
    try {
      this.in = Encodings.toUtf8(unpacked);
    } catch (IOException e) {
      throw failure.apply(e);
    }
  }

  /** The number of the line that the next byte is on. */
  public long line() {
    return line;
  }

  /** The next byte, or -1 at the end. */
  public int peek() {
    while (position < limit || refill()) {
      boolean secondHalf = afterReturn && buffer[position] == '\n';
      afterReturn = false;
      if (!secondHalf) {
        return buffer[position] & 0xFF;
      }
      position++;
    }
    return -1;
  }

  /** Passes over the byte that {@link #peek} gave. */
  public void skip() {
    byte next = buffer[position++];
    if (next == '\n' || next == '\r') {
      line++;
      afterReturn = next == '\r';
    }
  }

  /** Adds the byte that {@link #peek} gave to the piece. */
  public void take() {
    if (length < piece.length && length <= maxPiece) {
      piece[length++] = buffer[position];
    } else {
      append(position, 1);
    }
    skip();
  }

  /** Adds the rest of the line to the piece, and passes over the line's end. */
  public void takeLine() {
    while (peek() >= 0) {
      int end = lineEnd();
      append(position, end - position);
      position = end;
      if (end < limit) {
        skip();
        return;
      }
    }
  }

  /** The place of the buffer's next line end, or its limit. */
  private int lineEnd() {
    int end = position;
    // Eight bytes at a time, up to a control character: only those borrow into a clear top bit.
    for (int last = limit - Long.BYTES; end <= last; end += Long.BYTES) {
      long word = (long) LONGS.get(buffer, end);
      if (((word - 0x0E0E0E0E0E0E0E0EL) & ~word & TOP_BITS) != 0) {
        break;
      }
    }
    while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
      end++;
    }
    return end;
  }

  /** Whether a whole line that starts with these two bytes is next, and has already arrived. */
  public boolean holdsLineFrom(char first, char second) {
    int start =
        afterReturn && position < limit && buffer[position] == '\n' ? position + 1 : position;
    int end = limit - 1;
    while (end > start && buffer[end] != '\n') {
      end--;
    }
    return end > start && buffer[start] == first && buffer[start + 1] == second;
  }

  public void startPiece() {
    length = 0;
  }

  /** Holds the piece in its first {@link #length} bytes, until the next one starts. */
  public byte[] piece() {
    return piece;
  }

  public int length() {
    return length;
  }

  public boolean isPieceAscii() {
    long bits = 0;
    int i = 0;
    for (int last = length - Long.BYTES; i <= last; i += Long.BYTES) {
      bits |= (long) LONGS.get(piece, i);
    }
    for (; i < length; i++) {
      bits |= piece[i];
    }
    return (bits & TOP_BITS) == 0;
  }

  private void append(int from, int count) {
    int kept = Math.min(count, maxPiece + 1 - length);
    if (length + kept > piece.length) {
      piece = Arrays.copyOf(piece, Math.min(maxPiece + 1, 2 * (length + kept)));
    }
    System.arraycopy(buffer, from, piece, length, kept);
    length += kept;
  }

  private boolean refill() {
    try {
      // Small for one value of an archive, large for a long file.
      if (limit == buffer.length && limit < MAX_BUFFER) {
        buffer = new byte[2 * limit];
      }
      position = 0;
      limit = Math.max(0, in.read(buffer));
      return limit > 0;
    } catch (IOException e) {
      throw failure.apply(e);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw failure.apply(e);
    }
  }
}
