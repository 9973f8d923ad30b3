package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.model.annotation.Internal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;

/** A strict check of UTF-8. Jackson's own lets overlong forms and surrogates through. */
@Internal
public final class Utf8 {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private Utf8() {}

  public static boolean isValid(byte[] bytes, int offset, int length) {
    long bits = 0;
    int i = offset;
    for (int end = offset + length - Long.BYTES; i <= end; i += Long.BYTES) {
      bits |= (long) LONGS.get(bytes, i);
    }
    for (; i < offset + length; i++) {
      bits |= bytes[i];
    }
    if ((bits & 0x8080808080808080L) == 0) {
      return true;
    }
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, offset, length));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** How many bytes a byte-order mark takes at the start: 3 or 0. */
  static int markLength(byte[] bytes, int offset, int length) {
    return length >= 3
            && bytes[offset] == (byte) 0xEF
            && bytes[offset + 1] == (byte) 0xBB
            && bytes[offset + 2] == (byte) 0xBF
        ? 3
        : 0;
  }
}
