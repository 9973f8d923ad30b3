package dev.turnwise.formats.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;

/** Brings the encodings that people save text in to UTF-8. */
public final class Encodings {
  public static final String UNKNOWN =
      "the text is not UTF-8, UTF-16 or Windows-1252; save it as UTF-8";

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char UNDECODABLE = '\uFFFD';

  /** Western words have no more accents in a row; Cyrillic or Japanese read as Western have. */
  private static final int MAX_ACCENTS_IN_A_ROW = 3;

  private Encodings() {}

  /** Drops a byte-order mark and transcodes UTF-16 and UTF-32. Other bytes pass as they are. */
  static InputStream toUtf8(InputStream in) throws IOException {
    in.mark(4);
    byte[] head = in.readNBytes(4);
    in.reset();
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      in.skipNBytes(3);
      return in;
    }
    Charset wide = wideCharset(head);
    return wide == null ? in : new Transcoded(new InputStreamReader(in, wide));
  }

  /** From an encoding that is known. The result can be marked. */
  public static InputStream toUtf8(InputStream in, Charset charset) {
    return new BufferedInputStream(new Transcoded(new InputStreamReader(in, charset)));
  }

  private static @Nullable Charset wideCharset(byte[] head) {
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return Charset.forName("UTF-16");
    }
    if (head.length == 4 && isLetter(head[0], head[1]) && isLetter(head[2], head[3])) {
      return UTF_16LE;
    }
    if (head.length == 4 && isLetter(head[1], head[0]) && isLetter(head[3], head[2])) {
      return UTF_16BE;
    }
    return null;
  }

  private static boolean isLetter(byte low, byte high) {
    return high == 0 && (low & 0xFF) >= '\t';
  }

  private static boolean startsWith(byte[] head, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= head.length || head[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads UTF-8, and bytes that are not UTF-8 as Windows-1252.
   *
   * @return null if those bytes are not plausible as Western text
   */
  public static @Nullable String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    if (text.indexOf(UNDECODABLE) < 0) {
      return text;
    }
    CharsetDecoder utf8 = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
    CharBuffer out = CharBuffer.allocate(length);
    while (utf8.decode(in, out, true).isError()) {
      int at = in.position();
      char western = new String(new byte[] {in.get()}, WINDOWS_1252).charAt(0);
      if (western == UNDECODABLE
          || runAround(bytes, at, offset, offset + length) > MAX_ACCENTS_IN_A_ROW) {
        return null;
      }
      out.put(western);
    }
    return out.flip().toString();
  }

  /** As {@link #decode}, but bytes that it cannot read are taken as Latin-1. */
  public static String decodeAnyway(byte[] bytes, int length) {
    String text = decode(bytes, 0, length);
    return text != null ? text : new String(bytes, 0, length, ISO_8859_1);
  }

  /** The length of the run of bytes beyond ASCII that one of them is in. */
  private static int runAround(byte[] bytes, int at, int from, int to) {
    int start = at;
    int end = at;
    while (start > from && bytes[start - 1] < 0) {
      start--;
    }
    while (end < to && bytes[end] < 0) {
      end++;
    }
    return end - start;
  }

  /** A reader's characters as UTF-8, handed on as soon as they arrive. */
  private static final class Transcoded extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Transcoded(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return refill() ? pending.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (length > 0 && !refill()) {
        return -1;
      }
      int count = Math.min(length, pending.remaining());
      pending.get(into, offset, count);
      return count;
    }

    private boolean refill() throws IOException {
      if (!pending.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count <= 0) {
          return false;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        pending = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
      }
      return true;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
