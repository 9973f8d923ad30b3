package dev.turnwise.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.operators.RawRecord;
import dev.turnwise.operators.RejectedRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/**
 * A rejected record's own key, value and headers, cut only if they must be. The reason follows in
 * more headers.
 */
final class RejectionEncoding implements RecordEncoding<RejectedRecord> {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_MESSAGE = 500;

  /** The two lengths that precede a header's name and value, at most. */
  private static final int HEADER_OVERHEAD = 8;

  @Override
  public ProducerRecord<byte[], byte[]> encode(RejectedRecord rejected, String topic, int room) {
    RawRecord original = rejected.original();
    List<Header> headers = new ArrayList<>();
    headers.add(header("reason", rejected.reason().code()));
    headers.add(header("message", shortened(rejected.message())));
    headers.add(header("topic", original.topic()));
    headers.add(header("partition", original.partition()));
    headers.add(header("offset", original.offset()));
    byte[] key = original.key();
    byte[] value = original.value();
    List<Header> own =
        original.headers().stream()
            .<Header>map(h -> new RecordHeader(h.name(), h.value()))
            .toList();
    if (size(own) + size(headers) + length(key) + length(value) > room) {
      headers.add(header("truncated", true));
      own = within(own, (room - size(headers)) / 2);
      int left = room - size(headers) - size(own);
      key = cut(key, Math.max(left / 2, left - length(value)));
      value = cut(value, left - length(key));
    }
    headers.addAll(0, own);
    return new ProducerRecord<>(topic, null, key, value, headers);
  }

  /** Whole headers, in their order, leaving out each that no longer fits. */
  private static List<Header> within(List<Header> headers, int room) {
    List<Header> kept = new ArrayList<>();
    for (Header header : headers) {
      if (size(header) <= room) {
        kept.add(header);
        room -= size(header);
      }
    }
    return kept;
  }

  private static Header header(String name, Object value) {
    return new RecordHeader("turnwise." + name, value.toString().getBytes(UTF_8));
  }

  private static String shortened(String message) {
    return message.length() <= LONGEST_MESSAGE
        ? message
        : message.substring(0, LONGEST_MESSAGE) + "…";
  }

  private static int size(List<Header> headers) {
    return headers.stream().mapToInt(RejectionEncoding::size).sum();
  }

  private static int size(Header header) {
    return HEADER_OVERHEAD + header.key().getBytes(UTF_8).length + length(header.value());
  }

  private static int length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }

  private static byte @Nullable [] cut(byte @Nullable [] bytes, int most) {
    return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
  }
}
