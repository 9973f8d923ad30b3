package dev.turnwise.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.function.Function;

/**
 * A text in any of the usual encodings, for a JSON parser. Its lines may be of any length, and a
 * pipe is never waited for beyond the end of an object or a line.
 */
public final class JsonChars extends Reader {
  private static final int PIECE = 1 << 13;
  private static final int DOS_END_MARK = 0x1A;

  private final TextBytes bytes;
  private final Function<String, RuntimeException> refusal;
  private CharBuffer pending = CharBuffer.allocate(0);
  private long lastLine;

  /** Takes over a stream that can be marked. The functions make the exceptions to throw. */
  public JsonChars(
      InputStream unpacked,
      Function<IOException, RuntimeException> failure,
      Function<String, RuntimeException> refusal) {
    this.bytes = new TextBytes(unpacked, Integer.MAX_VALUE - 1, failure);
    this.refusal = refusal;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    if (!pending.hasRemaining()) {
      if (bytes.peek() < 0) {
        return -1;
      }
      pending = CharBuffer.wrap(nextPiece());
    }
    int count = Math.min(length, pending.remaining());
    pending.get(into, offset, count);
    return count;
  }

  private String nextPiece() {
    boolean startsLine = bytes.line() != lastLine;
    lastLine = bytes.line();
    bytes.startPiece();
    if (startsLine && (bytes.peek() == '`' || bytes.peek() == DOS_END_MARK)) {
      bytes.takeLine();
      return "\n";
    }
    for (int next = bytes.peek(); next >= 0; next = bytes.peek()) {
      bytes.take();
      // No character is cut in two after a byte of ASCII.
      if (next == '}' || next == '\n' || next == '\r' || (next < 0x80 && bytes.length() >= PIECE)) {
        break;
      }
    }
    String text = Encodings.decode(bytes.piece(), 0, bytes.length());
    if (text == null) {
      throw refusal.apply(Encodings.UNKNOWN);
    }
    return text;
  }

  @Override
  public void close() {
    bytes.close();
  }
}
