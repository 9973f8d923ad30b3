package dev.turnwise.registry;

import dev.turnwise.model.event.Rejection;
import dev.turnwise.registry.internal.codec.Libraries;
import dev.turnwise.testing.FakeRegistry;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' own Protobuf schemas. */
class ProtobufTest extends Decoding {
  private static final String FIELDS =
      "double start = 1; int32 end = 2; repeated float embedding = 3;";
  private static final String PLAIN = proto3(FIELDS);

  /** An end of 3, and the floats 1 and 2, packed. */
  private static final byte[] PAYLOAD = bytes(0x10, 3, 0x1A, 8, 0, 0, 0x80, 0x3F, 0, 0, 0, 0x40);

  private static String proto3(String fields) {
    return "syntax = 'proto3'; package radio; message Window { " + fields + " }";
  }

  /** The start of 0 is not on the wire. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "double",
        "float",
        "int32",
        "int64",
        "uint32",
        "uint64",
        "sint32",
        "sint64",
        "fixed32",
        "fixed64",
        "sfixed32",
        "sfixed64"
      })
  void timesAndEmbeddingsMayBeOfAnyNumericType(String type) throws Exception {
    String fields = "%1$s start = 7; %1$s end = 2; repeated %1$s embedding = 300;".formatted(type);
    String text = "start: 0 end: 3 embedding: [1, 2]";
    assertReadsAs(protobuf(proto3(fields), text), SEGMENT);
    String unpacked = fields.replaceAll("(\\w+ (start|end) )", "optional $1");
    assertReadsAs(protobuf("message Old { " + unpacked + " }", text), SEGMENT);
    if (!type.matches("uint.*|fixed.*")) {
      assertReadsAs(
          protobuf(proto3(fields), "start: -2 end: 0 embedding: [-1, 2]"),
          "{'start': -2, 'end': 0, 'embedding': [-1, 2]}");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          google.protobuf.Timestamp   | {seconds: 1767225600 nanos: 123000000} | 1767225600.123
          google.protobuf.Duration    | {nanos: 960000000}                     | 0.96
          google.protobuf.FloatValue  | {value: 0.96}                          | 0.96
          string                      | '00:01:01.44'                          | 61.44
          """)
  void timesMayBeWellKnownTypes(String type, String end, String seconds) throws Exception {
    String schema =
        proto3(
            "google.protobuf.Int64Value start = 1; %s end = 2; bytes embedding = 3;"
                .formatted(type));
    assertReadsAs(
        protobuf(schema, "start {} end: " + end + " embedding: '\\0\\0\\200?\\0\\0\\0@'"),
        SEGMENT.replace("3", seconds));
  }

  @Test
  void aCaptionsWordsMayLackTimes() throws Exception {
    String schema =
        proto3(
            FIELDS
                + "string type = 4; repeated W words = 5; message W { string word = 1; float start = 2; float end = 3; }");
    assertReadsAs(
        protobuf(
            schema, "type: 'caption' end: 3 words { word: 'Hi' end: 0.3 } words { word: '9' }"),
        "{'type': 'caption', 'start': 0, 'end': 3, 'words': [{'text': 'Hi', 'start': 0, 'end': 0.3}, {'text': '9'}]}");
  }

  @Test
  void anOptionalTimeThatIsUnsetIsMissing() throws Exception {
    assertRejected(
        protobuf(proto3("optional " + FIELDS), "end: 3 embedding: 1"),
        Rejection.MISSING_FIELD,
        "start is missing");
  }

  @Test
  void theTypeMayBeAnEnumWhoseFirstValueIsNotOnTheWire() throws Exception {
    String schema =
        proto3(
            FIELDS
                + "enum T { EVENT_TYPE_%s = 0; EVENT_TYPE_CONFIGURE = 1; } T type = 4; uint32 maxSpeakers = 5;");
    assertReadsAs(protobuf(schema.formatted("END"), ""), "{'type': 'end'}");
    assertReadsAs(protobuf(schema.formatted("UNSPECIFIED"), "end: 3 embedding: [1, 2]"), SEGMENT);
    assertReadsAs(
        protobuf(schema.formatted("END"), "type: 1 maxSpeakers: 2"),
        "{'type': 'configure', 'max_speakers': 2}");
    assertRejected(protobuf(schema.formatted("END"), "type: 9"), Rejection.UNKNOWN_TYPE, "'9'");
  }

  @Test
  void otherFieldsArePassedOverEvenIfTheirTypesAreUnknown() {
    String schema =
        """
        syntax = 'proto3';
        import 'google/protobuf/struct.proto'; import 'confluent/meta.proto';
        option java_package = 'radio';
        /* A window. */
        message Window {
          %s
          reserved 4;
          google.protobuf.Struct notes = 5 [(confluent.field_meta) = { doc: 'any' }];
          map<string, int32> counts = 6;
          oneof origin { fixed32 studio = 7; fixed64 van = 8; }
        }
        service Radio { rpc Play (Window) returns (Window); }
        """
            .formatted(FIELDS);
    byte[] others =
        bytes(0x2A, 2, 9, 9, 0x32, 0, 0x3D, 1, 2, 3, 4, 0x48, 0x81, 1, 0x53, 8, 1, 0x54);
    assertReadsAs(framed("PROTOBUF", schema, join(join(bytes(0), others), PAYLOAD)), SEGMENT);
  }

  @Test
  void indexesFindANestedMessageAndReferencesItsTypes() throws Exception {
    String values = json("syntax = 'proto3'; package a; message Values { repeated float v = 1; }");
    String vector =
        json(
            "syntax = 'proto3'; package a.b; import 'v.proto'; message Vector { string model = 1; Values embedding = 2; }");
    String schema =
        json(
            """
            syntax = 'proto3'; import 'a/vector.proto';
            message First {}
            message Outer { enum E { X = 0; } message A {} message B {}
              message Window { float start = 1; float end = 2; a.b.Vector embedding = 3; } }
            """);
    server.publish("v.proto", server.add("PROTOBUF", values));
    server.publish("a/vector.proto", server.add("PROTOBUF", vector, "v.proto"));
    int id = server.add("PROTOBUF", schema, "a/vector.proto", "v.proto");
    byte[] payload =
        Libraries.protobuf(
            Libraries.messages(values, vector, schema).get(1).getNestedType(2),
            "end: 3 embedding { model: 'x' embedding { v: [1, 2] } }");
    assertReadsAs(FakeRegistry.prefixed(id, join(bytes(4, 2, 4), payload)), SEGMENT);
    byte[] header = FakeRegistry.guidHeader(id, bytes(4, 2, 4));
    assertReadsAs(
        new FramedRecord(KEY, payload, name -> name.startsWith("__value") ? header : null),
        SEGMENT);
    assertRejected(
        FakeRegistry.prefixed(id, join(bytes(0), payload)), Rejection.FOREIGN_SCHEMA, "'First'");
  }

  @Test
  void otherClientsIndexesAreNamed() {
    assertRejected(
        framed("PROTOBUF", PLAIN, join(bytes(1, 0), PAYLOAD)), Rejection.BAD_FRAMING, "Python");
    assertRejected(framed("PROTOBUF", PLAIN, PAYLOAD), Rejection.BAD_FRAMING, "kafkajs");
  }

  @Test
  void eachFaultHasItsReason() {
    assertRejected(
        framed("PROTOBUF", proto3(FIELDS + "repeated Window parts = 4;"), join(bytes(0), PAYLOAD)),
        Rejection.RECURSIVE_SCHEMA,
        "holds itself");
    assertRejected(framed("PROTOBUF", "message {", bytes(0)), Rejection.BAD_SCHEMA, "Syntax");
    assertRejected(framed("PROTOBUF", "AAAA", bytes(0)), Rejection.BAD_SCHEMA, "no descriptor");
    assertRejected(
        framed("PROTOBUF", "message A { ".repeat(100_000), bytes(0)),
        Rejection.BAD_SCHEMA,
        "too deep");
    assertRejected(plain(Arrays.copyOf(PAYLOAD, 9)), Rejection.CUT_OFF, "send it whole");
    assertRejected(
        plain(bytes(0x1A, 0xFF, 0xFF, 0xFF, 0xFF, 7)), Rejection.FALSE_LENGTH, "2147483647");
    String wrapped = proto3("google.protobuf.StringValue type = 1;");
    assertRejected(
        framed("PROTOBUF", wrapped, bytes(0, 0x0A, 3, 0x0A, 5, 'e', 'n', 'd', 0, 0)),
        Rejection.FALSE_LENGTH,
        "length of 5");
    assertRejected(plain(bytes(0x08, 1)), Rejection.BAD_PAYLOAD, "start is not of its declared");
    assertRejected(plain(bytes(0, 0)), Rejection.BAD_PAYLOAD, "the number 0");
  }

  private byte[] plain(byte[] payload) {
    return framed("PROTOBUF", PLAIN, join(bytes(0), payload));
  }
}
