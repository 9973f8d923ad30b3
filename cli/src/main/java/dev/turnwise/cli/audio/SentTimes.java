package dev.turnwise.cli.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.cli.client.TopicFollower;
import dev.turnwise.cli.internal.audio.Cutting;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.registry.FramedDecoder;
import dev.turnwise.registry.FramedRecord;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an earlier {@code listen} left off. That may be later than now: a server begins with
 * a burst of buffered sound, which puts the stream's clock ahead of the wall's.
 */
final class SentTimes {
  /** For each partition. What lies further back is taken to be in the past. */
  private static final long RECORDS_SEARCHED = 5000;

  private SentTimes() {}

  /** By a source's name, the end of its last segment, unless its streams have ended since. */
  static Map<String, Double> read(
      KafkaConnection kafka,
      String topic,
      FramedDecoder decoder,
      Set<String> names,
      Cutting cutting) {
    Map<String, Double> ends = new HashMap<>();
    try (TopicFollower records = new TopicFollower(kafka, topic, RECORDS_SEARCHED)) {
      while (!records.hasCaughtUp()) {
        for (var record : records.poll()) {
          String name =
              record.key() == null ? "" : cutting.sourceOf(new String(record.key(), UTF_8));
          InputEvent event = names.contains(name) ? decode(decoder, record) : null;
          if (event instanceof Segment segment) {
            ends.merge(name, segment.end(), Math::max);
          } else if (event instanceof End) {
            ends.remove(name);
          }
        }
      }
    }
    return ends;
  }

  /** Null for a record that the job rejects too, and that so has moved no clock. */
  private static @Nullable InputEvent decode(
      FramedDecoder decoder, ConsumerRecord<byte[], byte[]> record) {
    try {
      return decoder.input(FramedRecord.of(record));
    } catch (RejectedEventException e) {
      return null;
    }
  }
}
