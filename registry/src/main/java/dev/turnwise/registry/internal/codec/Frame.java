package dev.turnwise.registry.internal.codec;

import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A key or a value in the registry's framing. A frame is read once.
 *
 * <pre>
 * 00  id, int32, big-endian ┐
 * 01  GUID, 16 bytes        ┴─ message indexes (Protobuf only) ─ payload
 * </pre>
 *
 * <p>All before the payload stands either in a header or in front of it.
 */
public final class Frame {
  private static final byte BY_NUMBER = 0;
  private static final byte BY_GUID = 1;
  private static final int NUMBER_PREFIX = 1 + Integer.BYTES;
  private static final int GUID_PREFIX = 1 + 2 * Long.BYTES;

  private final SchemaId id;

  /** What follows the id. */
  final Payload indexes;

  final Payload payload;

  private Frame(byte[] prefix, byte[] bytes, boolean isHeader) {
    Limits.checkEventBytes(bytes.length);
    if (prefix.length < NUMBER_PREFIX
        || (prefix[0] != BY_NUMBER && (prefix[0] != BY_GUID || prefix.length < GUID_PREFIX))) {
      throw malformed(
          (isHeader ? "the schema's header" : "the prefix")
              + " is neither a 0 and an id of 4 bytes, nor a 1 and a GUID of 16");
    }
    ByteBuffer name = ByteBuffer.wrap(prefix, 1, prefix.length - 1);
    id =
        prefix[0] == BY_NUMBER
            ? new SchemaId(name.getInt(), null)
            : new SchemaId(0, new UUID(name.getLong(), name.getLong()));
    indexes = new Payload(prefix, name.position());
    payload = isHeader ? new Payload(bytes, 0) : indexes;
  }

  /** Null for bytes that are not framed, such as JSON. Throws {@link RejectedEventException}. */
  public static @Nullable Frame of(byte @Nullable [] header, byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    } else if (header != null) {
      return new Frame(header, bytes, true);
    }
    boolean isFramed = bytes.length > 0 && (bytes[0] == BY_NUMBER || bytes[0] == BY_GUID);
    return isFramed ? new Frame(bytes, bytes, false) : null;
  }

  /** The payload with a prefix. */
  public static byte[] around(int id, byte[] payload) {
    return ByteBuffer.allocate(NUMBER_PREFIX + payload.length)
        .put(BY_NUMBER)
        .putInt(id)
        .put(payload)
        .array();
  }

  public SchemaId id() {
    return id;
  }

  /** What has not been read yet. */
  public byte[] rest() {
    return payload.rest();
  }

  static RejectedEventException malformed(String cause) {
    return Rejection.BAD_FRAMING.because(cause + "; frame records as Confluent's serializers do");
  }
}
