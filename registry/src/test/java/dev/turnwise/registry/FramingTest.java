package dev.turnwise.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.testing.EveryEvent;
import dev.turnwise.testing.FakeRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FramingTest extends Decoding {
  private static final byte[] PLAIN = json(SEGMENT).getBytes(UTF_8);

  @Test
  void jsonComesPlainOrWithAPrefixOrAHeader() {
    assertReadsAs(PLAIN, SEGMENT);
    assertThat(server.requests()).isEmpty();
    int id = server.add("JSON", "{}");
    assertReadsAs(FakeRegistry.prefixed(id, PLAIN), SEGMENT);
    assertReadsAs(withHeader(FakeRegistry.guidHeader(id), PLAIN), SEGMENT);
    assertReadsAs(withHeader(FakeRegistry.prefixed(id, bytes()), PLAIN), SEGMENT);
    assertRejected(FakeRegistry.prefixed(id, bytes('{')), Rejection.NOT_JSON, "one whole object");
  }

  /** This payload begins with a zero, as a prefix does. */
  @Test
  void theHeaderComesFirst() {
    String schema = json(record(TIMES + ", {'name': 'embedding', 'type': 'bytes'}"));
    byte[] payload = bytes(0, 6, 16, 0, 0, 0x80, 0x3F, 0, 0, 0, 0x40);
    assertReadsAs(
        withHeader(FakeRegistry.guidHeader(server.add("AVRO", schema)), payload), SEGMENT);
  }

  @Test
  void aMalformedFrameIsRejectedWithNoRequest() {
    assertRejected(bytes(0, 0, 1), Rejection.BAD_FRAMING, "the prefix");
    assertRejected(bytes(1, 0, 0, 0, 0, 1), Rejection.BAD_FRAMING, "GUID of 16");
    assertRejected(withHeader(bytes(2, 0, 0, 0, 1), PLAIN), Rejection.BAD_FRAMING, "header");
    assertRejected(withHeader(FakeRegistry.guidHeader(1), null), Rejection.EMPTY, "no value");
    assertThat(registry.knows(keyed(bytes(0, 0, 1)))).isTrue();
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void aFramedKeyNamesTheStream() throws Exception {
    String two = "{'name': 'day', 'type': 'int'}, {'name': 'stream', 'type': 'string'}";
    for (byte[] key :
        List.of(
            avro("'string'", "'7'"),
            avro("'long'", "7"),
            avro(record("{'name': 'channel', 'type': 'string'}"), "{'channel': '7'}"),
            avro(record(two), "{'day': 1, 'stream': '7'}"),
            protobuf("message Key { optional int32 channel = 1; }", "channel: 7"),
            framed("JSON", "{}", "\"7\"".getBytes(UTF_8)),
            framed("JSON", "{}", json("{'day': 1, 'stream': '7'}").getBytes(UTF_8)))) {
      FramedRecord record = new FramedRecord(key, PLAIN, name -> null);
      assertThat(registry.knows(record)).isFalse();
      assertThat(decoder.input(record).stream()).isEqualTo("7");
    }
    Map<String, byte[]> header =
        Map.of("__key_schema_id", FakeRegistry.guidHeader(server.add("AVRO", "\"string\"")));
    assertThat(decoder.input(new FramedRecord(bytes(2, '7'), PLAIN, header::get)).stream())
        .isEqualTo("7");
    assertRejected(
        new FramedRecord(avro(record(TIMES), "{'start': 1, 'end': 2}"), PLAIN, name -> null),
        Rejection.MISSING_FIELD,
        "framed key");
  }

  @Test
  void aKeyThatIsNotNeededMayBeAnything() {
    String named = SEGMENT.replace("{", "{'stream': 'x', ");
    for (byte[] key : List.of(bytes(0, 7), bytes(0, 0, 0, 9, 9, 9, 9, 9))) {
      assertReadsAs(new FramedRecord(key, json(named).getBytes(UTF_8), name -> null), named);
    }
  }

  /** Any exception but a rejection would restart the job for ever. */
  @ParameterizedTest
  @EnumSource(names = {"AVRO", "PROTOBUF"})
  void damagedRecordsAreReadOrRejected(WireFormat format) throws Exception {
    List<byte[]> samples = samples(format);
    Random random = new Random(18);
    Set<Rejection> reasons = EnumSet.noneOf(Rejection.class);
    int read = 0;
    for (int i = 0; i < 100_000; i++) {
      byte[] sample = samples.get(random.nextInt(samples.size()));
      // Each new id costs a request, so few are damaged.
      byte[] value = damage(sample, i % 200 == 0 ? 0 : 5, random);
      int split = Math.min(value.length, format == WireFormat.AVRO ? 5 : 6);
      FramedRecord record =
          switch (i % 3) {
            case 0 -> keyed(value);
            case 1 ->
                withHeader(
                    Arrays.copyOf(value, split), Arrays.copyOfRange(value, split, value.length));
            default -> new FramedRecord(value, PLAIN, name -> null);
          };
      try {
        registry.fetch(record);
        decoder.input(record);
        read++;
      } catch (RejectedEventException e) {
        reasons.add(e.reason());
        assertThat(e.getMessage())
            .contains("; ")
            .doesNotContain("null;")
            .doesNotMatch("(?s).*\\p{Cc}.*");
      }
    }
    assertThat(read).isGreaterThan(1000);
    assertThat(reasons)
        .contains(
            Rejection.BAD_FRAMING,
            Rejection.UNKNOWN_SCHEMA,
            Rejection.FALSE_LENGTH,
            Rejection.CUT_OFF,
            Rejection.BAD_PAYLOAD);
  }

  /** Every event in our schema, and one in a schema of other types. */
  private List<byte[]> samples(WireFormat format) throws Exception {
    Framer ours = Framer.register(registry, "in", format, Framer.Events.INPUT);
    List<byte[]> samples = new ArrayList<>();
    for (InputEvent event : EveryEvent.input()) {
      samples.add(ours.frame(new EventEncoder().encode(event)));
    }
    samples.add(
        format == WireFormat.AVRO
            ? avro(
                record(
                    """
                    {'name': 'type', 'type': {'type': 'enum', 'name': 'T', 'symbols': ['SEGMENT', 'ENROLL']}},
                    {'name': 'start', 'type': {'type': 'bytes', 'logicalType': 'decimal', 'precision': 9, 'scale': 2}},
                    {'name': 'end', 'type': ['float', 'boolean', 'bytes', {'type': 'array', 'items': 'float'}]},
                    {'name': 'tags', 'type': {'type': 'map', 'values': {'type': 'array', 'items': 'long'}}},
                    {'name': 'embedding', 'type': {'type': 'array', 'items': ['int', 'bytes', {'type': 'array', 'items': 'float'}]}}
                    """),
                "{'type': 'SEGMENT', 'start': 'a', 'end': {'float': 3}, 'tags': {'k': [1]}, 'embedding': [{'array': [1, 2]}]}")
            : protobuf(
                """
                syntax = 'proto3';
                message W { enum T { SEGMENT = 0; END = 1; } message V { repeated sint32 v = 1; }
                  T type = 1; google.protobuf.Duration start = 2; uint64 end = 3; repeated V embedding = 4;
                  repeated bytes voice = 5; repeated string id = 6; fixed64 other = 7; }
                """,
                "start { seconds: 1 nanos: 5 } end: 3 embedding { v: [1, 2] } other: 1"));
    return samples;
  }

  private static byte[] damage(byte[] sample, int from, Random random) {
    byte[] bytes = sample.clone();
    for (int hits = random.nextInt(4); hits > 0; hits--) {
      int at = random.nextInt(from, bytes.length);
      if (random.nextInt(4) == 0) {
        Arrays.fill(bytes, at, Math.min(bytes.length, at + random.nextInt(12)), (byte) -1);
      } else {
        bytes[at] = (byte) random.nextInt(random.nextBoolean() ? 256 : 8);
      }
    }
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 4)) : bytes;
  }

  private static FramedRecord withHeader(byte[] header, byte[] value) {
    return new FramedRecord(KEY, value, Map.of("__value_schema_id", header)::get);
  }
}
