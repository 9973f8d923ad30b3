package dev.turnwise.registry.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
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

  private final ByteBuffer bytes;
  private int enclosed;
  private int work;

  Payload(byte[] bytes) {
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  int position() {
    return bytes.position();
  }

  boolean hasMore() {
    return bytes.hasRemaining();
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
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = next(1).get();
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

  /** The bytes, once it is sure that so many follow. */
  ByteBuffer next(long length) {
    if (length >= 0 && length <= bytes.remaining()) {
      return bytes;
    }
    // A length that some event could have is taken to be true, and its bytes to be lost.
    checkLength(length);
    if (enclosed > 0) {
      throw falseLength(length);
    }
    throw Rejection.CUT_OFF.because(
        "the payload ends after %s bytes, in the middle of a field; send it whole"
            .formatted(bytes.limit()));
  }

  /** For a number of bytes or of items. */
  void checkLength(long length) {
    if (length < 0 || length > Limits.MAX_EVENT_BYTES) {
      throw falseLength(length);
    }
  }

  void skip(long length) {
    next(length).position(position() + (int) length);
  }

  byte[] bytes(long length) {
    skip(length);
    return Arrays.copyOfRange(bytes.array(), position() - (int) length, position());
  }

  String text(long length, String field) {
    byte[] utf8 = bytes(length);
    String text = new String(utf8, UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      try {
        UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8));
      } catch (CharacterCodingException e) {
        throw Rejection.NOT_UTF8.because(field + " is not UTF-8; send text in that encoding");
      }
    }
    return text;
  }

  /** The earlier floats, and then those in the next bytes. */
  float[] floats(float[] earlier, long length, String field) {
    next(length);
    if (length % Float.BYTES != 0) {
      throw Rejection.BAD_FIELD.because(
          field + " has " + length + " bytes; give four for each value, as little-endian float32");
    }
    int count = (int) length / Float.BYTES;
    if (earlier.length + count > Limits.MAX_DIMENSION) {
      throw Rejection.WRONG_DIMENSION.because(
          field
              + " has more than "
              + Limits.MAX_DIMENSION
              + " values; send one embedding an event");
    }
    float[] all = Arrays.copyOf(earlier, earlier.length + count);
    bytes.asFloatBuffer().get(all, earlier.length, count);
    skip(length);
    return all;
  }

  /** Hides all but the next bytes. Returns what {@link #leave} needs once they have been read. */
  int enter(long length) {
    int outer = next(length).limit();
    bytes.limit(position() + (int) length);
    enclosed++;
    return outer;
  }

  void leave(int outer) {
    bytes.limit(outer);
    enclosed--;
  }

  private RejectedEventException falseLength(long length) {
    return Rejection.FALSE_LENGTH.because(
        "a length of %s is given at byte %s, where %s bytes are left; check that the schema's id is the writer's"
            .formatted(length, position(), bytes.remaining()));
  }

  RejectedEventException misfit(String cause) {
    return Rejection.BAD_PAYLOAD.because(
        "the payload does not fit its schema: %s, at byte %s; check that the schema's id is the writer's"
            .formatted(cause, position()));
  }
}
