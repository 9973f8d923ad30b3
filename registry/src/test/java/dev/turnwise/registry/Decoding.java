package dev.turnwise.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.registry.internal.codec.Libraries;
import dev.turnwise.testing.FakeRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A registry and a decoder for each test. Schemas and JSON may have single quotes. */
abstract class Decoding {
  static final byte[] KEY = "s".getBytes(UTF_8);
  static final String SEGMENT = "{'start': 0, 'end': 3, 'embedding': [1, 2]}";
  static final String TIMES = "{'name': 'start', 'type': 'int'}, {'name': 'end', 'type': 'int'}";

  FakeRegistry server;
  SchemaRegistry registry;
  FramedDecoder decoder;

  @BeforeEach
  void start() throws IOException {
    server = new FakeRegistry();
    registry = new SchemaRegistry(server.url(), null);
    decoder = new FramedDecoder(registry);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  static String record(String fields) {
    return "{'type': 'record', 'name': 'Window', 'fields': [" + fields + "]}";
  }

  static String json(String text) {
    return text.replace('\'', '"');
  }

  static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  static FramedRecord keyed(byte[] value) {
    return new FramedRecord(KEY, value, name -> null);
  }

  byte[] framed(String type, String schema, byte[] payload) {
    return FakeRegistry.prefixed(server.add(type, json(schema)), payload);
  }

  byte[] avro(String schema, String datum) throws IOException {
    return framed("AVRO", schema, Libraries.avro(new Schema.Parser().parse(json(schema)), datum));
  }

  /** Of the first message. */
  byte[] protobuf(String schema, String text) throws Exception {
    byte[] payload = Libraries.protobuf(Libraries.messages(json(schema)).get(0), text);
    return framed("PROTOBUF", schema, join(bytes(0), payload));
  }

  void assertReadsAs(byte[] value, String json) {
    assertReadsAs(keyed(value), json);
  }

  void assertReadsAs(FramedRecord record, String json) {
    assertSame(decoder.input(record), new EventDecoder().decode(KEY, json(json).getBytes(UTF_8)));
  }

  static void assertSame(InputEvent actual, InputEvent expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(expected);
  }

  void assertRejected(byte[] value, Rejection reason, String words) {
    assertRejected(keyed(value), reason, words);
  }

  void assertRejected(FramedRecord record, Rejection reason, String words) {
    RejectedEventException rejection =
        catchThrowableOfType(RejectedEventException.class, () -> decoder.input(record));
    assertThat(rejection).hasMessageContaining(words).returns(reason, e -> e.reason());
  }
}
