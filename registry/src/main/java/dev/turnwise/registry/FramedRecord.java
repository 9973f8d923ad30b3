package dev.turnwise.registry;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.registry.internal.codec.Frame;
import dev.turnwise.registry.internal.codec.SchemaId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka record whose key and value may each be in the registry's framing.
 *
 * @param header the value of the last header of a name
 */
@Internal
public record FramedRecord(
    byte @Nullable [] key, byte @Nullable [] value, Function<String, byte @Nullable []> header) {
  public static FramedRecord of(ConsumerRecord<byte[], byte[]> record) {
    return new FramedRecord(
        record.key(),
        record.value(),
        name -> {
          Header header = record.headers().lastHeader(name);
          return header == null ? null : header.value();
        });
  }

  @Nullable Frame keyFrame() {
    return Frame.of(header.apply("__key_schema_id"), key);
  }

  @Nullable Frame valueFrame() {
    return Frame.of(header.apply("__value_schema_id"), value);
  }

  /** Those that decoding may need. Whether it needs the key's is not known before. */
  List<SchemaId> schemas() {
    List<SchemaId> ids = new ArrayList<>(2);
    try {
      add(valueFrame(), ids);
      add(keyFrame(), ids);
    } catch (RejectedEventException e) {
      // Decoding gets no further than to the same frame.
    }
    return ids;
  }

  private static void add(@Nullable Frame frame, List<SchemaId> ids) {
    if (frame != null) {
      ids.add(frame.id());
    }
  }
}
