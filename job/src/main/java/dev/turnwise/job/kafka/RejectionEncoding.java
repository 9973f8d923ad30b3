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

/** A rejected record's own key and value, cut only if they must be, with the reason in headers. */
final class RejectionEncoding implements RecordEncoding<RejectedRecord> {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_MESSAGE = 500;

  /** The two lengths that precede a header's name and value. */
  private static final int HEADER_OVERHEAD = 4;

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
    if (size(headers) + length(key) + length(value) > room) {
      headers.add(header("truncated", true));
      int left = room - size(headers);
      key = cut(key, Math.max(left / 2, left - length(value)));
      value = cut(value, left - length(key));
    }
    return new ProducerRecord<>(topic, null, key, value, headers);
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
    return headers.stream()
        .mapToInt(header -> HEADER_OVERHEAD + header.key().length() + header.value().length)
        .sum();
  }

  private static int length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }

  private static byte @Nullable [] cut(byte @Nullable [] bytes, int most) {
    return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
  }
}
