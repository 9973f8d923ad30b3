package dev.turnwise.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.model.event.Rejection;
import dev.turnwise.registry.internal.codec.Libraries;
import dev.turnwise.testing.FakeRegistry;
import java.io.IOException;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own Avro schemas. */
class AvroTest extends Decoding {
  private static final String VECTOR =
      "{'name': 'embedding', 'type': {'type': 'array', 'items': 'float'}}";
  private static final String PLAIN = record(TIMES + ", " + VECTOR);

  /** A start of 0, an end of 3, and one block with the float 1. */
  private static final byte[] PAYLOAD = bytes(0, 6, 2, 0, 0, 0x80, 0x3F, 0);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'int'                                                  | 3                    | 3
          'long'                                                 | 1767225600           | 1767225600
          'float'                                                | 0.96                 | 0.96
          'double'                                               | 0.96                 | 0.96
          'string'                                               | '00:01:01.44'        | 61.44
          ['null', 'int', 'double']                              | {'double': 2.5}      | 2.5
          {'type': 'long', 'logicalType': 'timestamp-millis'}    | 1767225600123        | 1767225600.123
          {'type': 'long', 'logicalType': 'timestamp-micros'}    | 1767225600123456     | 1767225600.123456
          {'type': 'long', 'logicalType': 'local-timestamp-nanos'} | 1500000000         | 1.5
          {'type': 'int', 'logicalType': 'time-millis'}          | 61440                | 61.44
          {'type': 'bytes', 'logicalType': 'decimal', 'precision': 5, 'scale': 2} | 'a' | 0.97
          """)
  void aTimeMayBeOfAnyNumericType(String type, String datum, String seconds) throws IOException {
    assertReadsAs(
        avro(
            record(
                "{'name': 'end', 'type': %s}, {'name': 'start', 'type': 'long'}, %s"
                    .formatted(type, VECTOR)),
            "{'start': 0, 'end': %s, 'embedding': [1, 2]}".formatted(datum)),
        SEGMENT.replace("3", seconds));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type': 'array', 'items': 'double'}                        | [1, 2]
          {'type': 'array', 'items': 'int'}                           | [1, 2]
          {'type': 'array', 'items': ['null', 'float']}               | [{'float': 1}, {'float': 2}]
          ['null', {'type': 'array', 'items': 'long'}]                | {'array': [1, 2]}
          {'type': 'array', 'items': {'type': 'array', 'items': 'float'}}  | [[1, 2]]
          {'type': 'array', 'items': {'type': 'array', 'items': 'double'}} | [[1, 2]]
          'bytes'                                                     | '\\u0000\\u0000\\u0080?\\u0000\\u0000\\u0000@'
          {'type': 'fixed', 'name': 'F', 'size': 8}                   | '\\u0000\\u0000\\u0080?\\u0000\\u0000\\u0000@'
          'string'                                                    | 'AACAPwAAAEA='
          {'type': 'record', 'name': 'V', 'fields': [{'name': 'v', 'type': {'type': 'array', 'items': 'float'}}]} | {'v': [1, 2]}
          """)
  void anEmbeddingMayBeAnArrayOrBytes(String type, String datum) throws IOException {
    assertReadsAs(withEmbedding(type, datum), SEGMENT);
  }

  @Test
  void badVectorsHaveTheReasonsThatJsonGives() throws IOException {
    String rows = "{'type': 'array', 'items': {'type': 'array', 'items': 'float'}}";
    assertRejected(withEmbedding(rows, "[[1], [2]]"), Rejection.WRONG_DIMENSION, "than one row");
    assertRejected(withEmbedding("'bytes'", "'abcde'"), Rejection.BAD_FIELD, "has 5 bytes");
    assertRejected(
        withEmbedding("'bytes'", "'" + "?abz".repeat(64) + "'"), Rejection.BAD_FIELD, "big-endian");
    assertRejected(
        withEmbedding("{'type': 'array', 'items': ['null', 'float']}", "[null]"),
        Rejection.NOT_FINITE,
        "NaN");
    assertRejected(
        withEmbedding("'bytes'", "'" + "abcd".repeat(4097) + "'"),
        Rejection.WRONG_DIMENSION,
        "4096");
    assertRejected(
        withEmbedding(record(TIMES).replace("Window", "Pair"), "{'start': 1, 'end': 2}"),
        Rejection.BAD_FIELD,
        "not a vector");
    assertRejected(withEmbedding("'null'", "null"), Rejection.MISSING_FIELD, "embedding");
  }

  @Test
  void otherFieldsOfEveryTypeArePassedOver() throws IOException {
    String others =
        """
        {'name': 'a', 'type': {'type': 'map', 'values': {'type': 'array', 'items': ['null', 'string']}}},
        {'name': 'b', 'type': {'type': 'record', 'name': 'B', 'fields': [{'name': 'start', 'type': 'float'}]}},
        {'name': 'c', 'type': {'type': 'enum', 'name': 'C', 'symbols': ['X', 'Y']}},
        {'name': 'd', 'type': {'type': 'fixed', 'name': 'D', 'size': 2}},
        {'name': 'e', 'type': 'boolean'}, {'name': 'f', 'type': 'bytes'}, {'name': 'g', 'type': 'double'}
        """;
    assertReadsAs(
        avro(
            record(TIMES + ", " + others + ", " + VECTOR),
            """
            {'start': 0, 'end': 3, 'a': {'k': [null, {'string': 'v'}]}, 'b': {'start': 9}, 'c': 'Y',
             'd': 'zz', 'e': true, 'f': '\\u00ff', 'g': 1, 'embedding': [1, 2]}
            """),
        SEGMENT);
  }

  @Test
  void namesMayBeAliasesOrCamelCaseAndTypesEnums() throws IOException {
    assertReadsAs(
        avro(
            record(
                """
                {'name': 'kind', 'aliases': ['type'], 'type': {'type': 'enum', 'name': 'K', 'symbols': ['CONFIGURE']}},
                {'name': 'stream', 'type': {'type': 'enum', 'name': 'S', 'symbols': ['BBC_ONE']}},
                {'name': 'maxSpeakers', 'type': 'double'}
                """),
            "{'kind': 'CONFIGURE', 'stream': 'BBC_ONE', 'maxSpeakers': 3}"),
        "{'type': 'configure', 'stream': 'BBC_ONE', 'max_speakers': 3}");
  }

  @Test
  void aUnionOfReferencesHoldsSeveralKindsOfEvent() throws IOException {
    String end = json(record("{'name': 'type', 'type': 'string'}").replace("Window", "End"));
    server.publish("a/b c", server.add("AVRO", json(PLAIN)));
    server.publish("End", server.add("AVRO", end));
    int union = server.add("AVRO", json("['Window', 'End']"), "a/b c", "End");
    assertReadsAs(
        FakeRegistry.prefixed(union, join(bytes(0), PAYLOAD)), SEGMENT.replace("1, 2", "1"));
    byte[] payload = Libraries.avro(new Schema.Parser().parse(end), "{'type': 'end'}");
    assertReadsAs(FakeRegistry.prefixed(union, join(bytes(2), payload)), "{'type': 'end'}");
  }

  @Test
  void anArrayMayComeInBlocksThatStateTheirSize() {
    assertReadsAs(
        framed("AVRO", PLAIN, bytes(0, 6, 1, 8, 0, 0, 0x80, 0x3F, 2, 0, 0, 0, 0x40, 0)), SEGMENT);
  }

  @Test
  void eachFaultOfASchemaHasItsReason() {
    assertRejected(
        framed("AVRO", record(TIMES), bytes(0, 6)), Rejection.FOREIGN_SCHEMA, "has no embedding");
    assertRejected(framed("AVRO", "'string'", bytes(0)), Rejection.FOREIGN_SCHEMA, "'string'");
    assertRejected(framed("AVRO", "{'type': 'rec", bytes(0)), Rejection.BAD_SCHEMA, "cannot be");
    assertRejected(framed("XML", "<a/>", bytes(0)), Rejection.BAD_SCHEMA, "its type is XML");
    String deep = "{'type': 'array', 'items': ".repeat(70) + "'int'" + "}".repeat(70);
    assertRejected(framed("AVRO", deep, bytes(0)), Rejection.TOO_LARGE, "64 deep");
  }

  /** Avro's own reader overflows the stack on this record. */
  @Test
  void aRecursiveSchemaIsRejected() {
    byte[] links = new byte[200_000];
    Arrays.fill(links, (byte) 2);
    assertRejected(
        framed("AVRO", record("{'name': 'type', 'type': ['null', 'Window']}"), links),
        Rejection.RECURSIVE_SCHEMA,
        "holds itself");
  }

  @Test
  void eachFaultOfAPayloadHasItsReason() {
    for (int length = 0; length < PAYLOAD.length; length++) {
      assertRejected(
          framed("AVRO", PLAIN, Arrays.copyOf(PAYLOAD, length)),
          Rejection.CUT_OFF,
          "send it whole");
    }
    byte[] billion = bytes(0, 6, 0x80, 0xA8, 0xD6, 0xB9, 0x07);
    assertRejected(framed("AVRO", PLAIN, billion), Rejection.FALSE_LENGTH, "1000000000");
    String text = record("{'name': 'type', 'type': 'string'}");
    assertRejected(framed("AVRO", text, bytes(9)), Rejection.FALSE_LENGTH, "-5");
    assertRejected(framed("AVRO", text, bytes(2, 0xFF)), Rejection.NOT_UTF8, "type");
    assertRejected(framed("AVRO", PLAIN, join(PAYLOAD, bytes(0))), Rejection.BAD_PAYLOAD, "left");
    assertRejected(framed("AVRO", "[" + PLAIN + "]", bytes(2)), Rejection.BAD_PAYLOAD, "choice 1");
    assertRejected(
        framed("AVRO", PLAIN, "?".repeat(1 << 20).getBytes(UTF_8)), Rejection.TOO_LARGE, "1 MiB");
  }

  /** Neither payload is long, and each would keep a reader busy for years. */
  @Test
  void valuesThatTakeNoBytesAreCounted() {
    String type = "{'name': 'type', 'type': 'null'}, ";
    byte[] million = bytes(0x80, 0x89, 0x7A);
    assertRejected(
        framed(
            "AVRO",
            record(type + "{'name': 'x', 'type': {'type': 'array', 'items': 'null'}}"),
            join(million, join(million, million))),
        Rejection.TOO_LARGE,
        "too many values");
    String doubling = "{'type': 'record', 'name': 'R0', 'fields': []}";
    for (int i = 1; i < 60; i++) {
      doubling =
          "{'type': 'record', 'name': 'R%s', 'fields': [{'name': 'a', 'type': %s}, {'name': 'b', 'type': 'R%s'}]}"
              .formatted(i, doubling, i - 1);
    }
    assertRejected(
        framed("AVRO", record(type + "{'name': 'x', 'type': " + doubling + "}"), bytes()),
        Rejection.TOO_LARGE,
        "too many values");
  }

  private byte[] withEmbedding(String type, String datum) throws IOException {
    return avro(
        record(TIMES + ", {'name': 'embedding', 'type': " + type + "}"),
        "{'start': 0, 'end': 3, 'embedding': " + datum + "}");
  }
}
