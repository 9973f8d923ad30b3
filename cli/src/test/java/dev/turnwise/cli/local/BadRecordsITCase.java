package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.Limits;
import dev.turnwise.testing.SimulatedTraffic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadRecordsITCase {
  private static final int STREAMS = 12;
  private static final int DIMENSION = 64;
  private static final String VECTOR = vector(DIMENSION, "0.5");

  private record Bad(String reason, byte[] key, byte[] value, boolean fits) {}

  /** With no model, so that a wrong dimension is rejected by the stream, after the shuffle. */
  @Test
  void oneRecordInTenIsBadAndNoneDoesHarm(@TempDir Path folder) throws Exception {
    Broadcasts load =
        Broadcasts.of(folder, new SimulatedTraffic(DIMENSION, 5).events(STREAMS, 60), List.of());
    Map<String, Bad> sent = new HashMap<>();
    try (TopicClient client = TopicClient.onSharedBroker();
        Child run =
            Child.run(
                folder,
                client.options(),
                "--flush-after",
                0,
                "--parallelism",
                2,
                "--metrics-port",
                0)) {
      int good = 0;
      for (InputEvent event : load.events()) {
        client.send(List.of(event));
        if (event instanceof InputEvent.Segment && ++good % 9 == 0) {
          List<Bad> kinds = kinds(event.stream());
          Bad bad = kinds.get(sent.size() % kinds.size());
          RecordMetadata place =
              client.send(new ProducerRecord<>(client.topics().input(), bad.key, bad.value)).get();
          sent.put(place.topic() + " " + place.partition() + " " + place.offset(), bad);
        }
      }
      assertThat(sent).hasSizeGreaterThan(kinds("any").size());
      client.awaitSummaries(STREAMS);
      TopicClient.await("the rejections", () -> client.rejected().size() >= sent.size());

      Metrics metrics = Metrics.of(run);
      assertThat(metrics.sum("job_numRestarts")).isZero();
      sent.values().stream()
          .collect(Collectors.groupingBy(Bad::reason, Collectors.counting()))
          .forEach(
              (reason, count) ->
                  assertThat(metrics.sum("turnwise_reason_rejections", "reason=\"" + reason + "\""))
                      .as(reason)
                      .isEqualTo(count));
      run.stop();
      client.assertWholeOutputIs(load.expected());
      assertThat(client.rejected())
          .extracting(BadRecordsITCase::place)
          .containsExactlyInAnyOrderElementsOf(sent.keySet());
      client.rejected().forEach(record -> assertRejected(record, sent.get(place(record))));
    }
  }

  private static void assertRejected(ConsumerRecord<byte[], byte[]> record, Bad bad) {
    assertThat(header(record, "reason")).as(header(record, "message")).isEqualTo(bad.reason);
    assertThat(header(record, "message")).isNotBlank();
    if (bad.fits) {
      assertThat(header(record, "truncated")).isNull();
      assertThat(record.key()).isEqualTo(bad.key);
      assertThat(record.value()).isEqualTo(bad.value);
    } else {
      assertThat(header(record, "truncated")).isEqualTo("true");
      assertThat(record.key()).isNotEmpty().isEqualTo(Arrays.copyOf(bad.key, record.key().length));
      assertThat(record.value())
          .isNotEmpty()
          .isEqualTo(Arrays.copyOf(bad.value, record.value().length));
    }
  }

  private static List<Bad> kinds(String stream) {
    byte[] key = bytes(stream);
    byte[] good = segment("0", "1", VECTOR);
    return List.of(
        new Bad("empty", key, null, true),
        new Bad("empty", null, new byte[0], true),
        new Bad("not-json", key, bytes("{\"start\": 1, "), true),
        new Bad(
            "not-utf8",
            key,
            "{\"stream\": \"caf\u00e9\", \"type\": \"end\"}".getBytes(ISO_8859_1),
            true),
        new Bad("not-utf8", new byte[] {(byte) 0xff}, good, true),
        new Bad("missing-field", null, good, true),
        new Bad("missing-field", key, bytes("{\"start\": 0, \"end\": 1}"), true),
        new Bad("unknown-type", key, bytes("{\"type\": \"pause\"}"), true),
        new Bad("bad-times", key, segment("2", "2", VECTOR), true),
        new Bad("not-finite", key, segment("0", "1e999", VECTOR), true),
        new Bad("not-finite", key, segment("0", "1", vector(DIMENSION, "1e39")), true),
        new Bad("not-finite", key, segment("0", "1", vector(DIMENSION, "NaN")), true),
        new Bad("not-finite", key, segment("0", "1", vector(DIMENSION, "Infinity")), true),
        new Bad("zero-embedding", key, segment("0", "1", vector(DIMENSION, "0")), true),
        new Bad("wrong-dimension", key, segment("0", "1", vector(DIMENSION + 1, "1")), true),
        new Bad(
            "wrong-dimension", key, segment("0", "1", vector(Limits.MAX_DIMENSION + 1, "1")), true),
        new Bad(
            "reserved-name",
            key,
            bytes("{\"type\": \"enroll\", \"speaker\": \"spk1\", \"embedding\": " + VECTOR + "}"),
            true),
        new Bad("too-large", bytes("s".repeat(Limits.MAX_ID_LENGTH + 1)), good, true),
        new Bad(
            "too-large", key, bytes("{\"notes\": " + "[".repeat(17) + "]".repeat(17) + "}"), true),
        new Bad("not-json", key, bytes("?".repeat(Limits.MAX_EVENT_BYTES - 100)), false),
        new Bad("too-large", key, bytes("?".repeat(Limits.MAX_EVENT_BYTES + 1)), false),
        new Bad("too-large", bytes("s".repeat(2 * Limits.MAX_EVENT_BYTES)), good, false));
  }

  private static byte[] segment(String start, String end, String embedding) {
    return bytes(
        "{\"start\": %s, \"end\": %s, \"embedding\": %s}".formatted(start, end, embedding));
  }

  private static String vector(int dimension, String value) {
    return "[" + (value + ",").repeat(dimension - 1) + value + "]";
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  private static String place(ConsumerRecord<byte[], byte[]> record) {
    return header(record, "topic")
        + " "
        + header(record, "partition")
        + " "
        + header(record, "offset");
  }

  private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader("turnwise." + name);
    return header == null ? null : new String(header.value(), UTF_8);
  }
}
