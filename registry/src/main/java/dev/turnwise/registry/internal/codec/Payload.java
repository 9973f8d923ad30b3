package dev.turnwise.registry.internal.codec;

import static java.lang.invoke.MethodHandles.byteArrayViewVarHandle;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.Utf8;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A position in a record's bytes, with the primitives of Avro and Protobuf. It believes no length
 * until it has seen the bytes, so a record cannot claim more memory or time than its size allows.
 */
final class Payload {
  /** Avro's nulls and empty records take no bytes, so a record's size does not bound its values. */
  private static final int MAX_WORK = 2 * Limits.MAX_EVENT_BYTES;

  /** A value that is kept takes memory too. */
  private static final int WORK_TO_KEEP = 16;

  private static final VarHandle INTS = byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
  private static final VarHandle LONGS = byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

  private final byte[] bytes;
  private int position;
  private int limit;
  private int enclosed;
  private int work;

  Payload(byte[] bytes, int from) {
    this.bytes = bytes;
    position = from;
    limit = bytes.length;
  }

  boolean hasMore() {
    return position < limit;
  }

  /** To be called for each value, whether it is kept or passed over. */
  void count(boolean kept) {
    work += kept ? WORK_TO_KEEP : 1;
    if (work > MAX_WORK) {
      throw Rejection.TOO_LARGE.because(
          "the event holds too many values; send one segment an event");
    }
  }

  long varint() {
    if (position < limit && bytes[position] >= 0) {
      return bytes[position++];
    }
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = bytes[skip(1)];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw misfit("a number has more than ten bytes");
  }

  long zigzag() {
    long value = varint();
    return (value >>> 1) ^ -(value & 1);
  }

  int fixed32() {
    return (int) INTS.get(bytes, skip(Integer.BYTES));
  }

  long fixed64() {
    return (long) LONGS.get(bytes, skip(Long.BYTES));
  }

  /** Passes over so many bytes, once it is sure that they follow. Returns where they begin. */
  int skip(long length) {
    if (length < 0 || length > limit - position) {
      throw missing(length);
    }
    position += (int) length;
    return position - (int) length;
  }

  /** For a number of bytes or of items. */
  void checkLength(long length) {
    if (length < 0 || length > Limits.MAX_EVENT_BYTES) {
      throw falseLength(length);
    }
  }

  byte[] bytes(long length) {
    return Arrays.copyOfRange(bytes, skip(length), position);
  }

  byte[] rest() {
    return bytes(limit - position);
  }

  String text(long length, String field) {
    int from = skip(length);
    if (!Utf8.isValid(bytes, from, (int) length)) {
      throw Rejection.NOT_UTF8.because(field + " is not UTF-8; send text in that encoding");
    }
    return new String(bytes, from, (int) length, UTF_8);
  }

  /** The earlier floats, and then those in the next bytes. */
  float[] floats(float[] earlier, long length, String field) {
    int from = skip(length);
    if (length % Float.BYTES != 0) {
      throw Rejection.BAD_FIELD.because(
          field + " has " + length + " bytes; give four for each value, as little-endian float32");
    }
    int count = (int) length / Float.BYTES;
    Limits.checkValueCount(field, earlier.length + count);
    if (count == 0) {
      return earlier;
    }
    float[] all = new float[earlier.length + count];
    System.arraycopy(earlier, 0, all, 0, earlier.length);
    ByteBuffer.wrap(bytes, from, (int) length)
        .order(LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(all, earlier.length, count);
    return all;
  }

  /** Hides all but the next bytes. Returns what {@link #leave} needs once they have been read. */
  int enter(long length) {
    int outer = limit;
    position = skip(length);
    limit = position + (int) length;
    enclosed++;
    return outer;
  }

  void leave(int outer) {
    limit = outer;
    enclosed--;
  }

  /** A length that some event could have is taken to be true, and its bytes to be lost. */
  private RejectedEventException missing(long length) {
    checkLength(length);
    return enclosed > 0
        ? falseLength(length)
        : Rejection.CUT_OFF.because(
            "the payload ends after " + limit + " bytes, in the middle of a field; send it whole");
  }

  private RejectedEventException falseLength(long length) {
    return Rejection.FALSE_LENGTH.because(
        "a length of %s is given at byte %s, where %s bytes are left; check that the schema's id is the writer's"
            .formatted(length, position, limit - position));
  }

  RejectedEventException misfit(String cause) {
    return Rejection.BAD_PAYLOAD.because(
        "the payload does not fit its schema: %s, at byte %s; check that the schema's id is the writer's"
            .formatted(cause, position));
  }
}
