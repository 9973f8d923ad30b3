package dev.turnwise.registry;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.registry.internal.codec.Libraries;
import dev.turnwise.testing.EveryEvent;
import dev.turnwise.testing.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schemas in the manual, and what is written in them. */
class OwnSchemasTest extends Decoding {
  private static final Path SCHEMAS = SharedData.CHECKOUT.resolve("docs/schemas");

  private final EventEncoder encoder = new EventEncoder();

  @ParameterizedTest
  @ValueSource(strings = {"input-event", "output-event"})
  void theThreeSchemasHaveTheSameFields(String name) throws Exception {
    Set<String> json = new TreeSet<>();
    Set<String> avro = new TreeSet<>();
    Set<String> protobuf = new TreeSet<>();
    fields(new ObjectMapper().readTree(SCHEMAS.resolve(name + ".schema.json").toFile()), "", json);
    fields(new Schema.Parser().parse(SCHEMAS.resolve(name + ".avsc").toFile()), "", avro);
    fields(
        Libraries.messages(Files.readString(SCHEMAS.resolve(name + ".proto"))).get(0),
        "",
        protobuf);
    assertThat(json).contains("stream", "start");
    assertThat(avro).isEqualTo(json);
    assertThat(protobuf).isEqualTo(json);
  }

  @ParameterizedTest
  @EnumSource
  void everyEventComesBack(WireFormat format) {
    Framer input = Framer.register(registry, "in", format, Framer.Events.INPUT);
    for (InputEvent event : EveryEvent.input()) {
      assertSame(decoder.input(keyed(input.frame(encoder.encode(event)))), event);
    }
    Framer output = Framer.register(registry, "out", format, Framer.Events.OUTPUT);
    List<OutputEvent> events = new ArrayList<>(EveryEvent.output());
    events.add(new Summary("caf\u00e9 \uD83C\uDF99", 1L << 40, Summary.Reason.END, List.of()));
    events.add(new OutputEvent.Label("s", 0, 0, 1, "spk1", 0, Double.NaN, false, false, ""));
    for (OutputEvent event : events) {
      assertThat(decoder.output(keyed(output.frame(encoder.encode(event))))).isEqualTo(event);
    }
  }

  @Test
  void avrosOwnReaderReadsOurs() throws Exception {
    Schema schema = new Schema.Parser().parse(SCHEMAS.resolve("output-event.avsc").toFile());
    Framer framer = Framer.register(registry, "out", WireFormat.AVRO, Framer.Events.OUTPUT);
    for (OutputEvent event : EveryEvent.output()) {
      byte[] value = framer.frame(encoder.encode(event));
      BinaryDecoder in = DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null);
      assertThat(new GenericDatumReader<>(schema).read(null, in).toString())
          .contains("\"seq\": " + event.seq());
      assertThat(in.isEnd()).isTrue();
    }
  }

  private static void fields(JsonNode schema, String prefix, Set<String> names) {
    for (var field : schema.path("properties").properties()) {
      names.add(prefix + field.getKey());
      fields(field.getValue().path("items"), prefix + field.getKey() + ".", names);
    }
    schema.path("oneOf").forEach(kind -> fields(kind, prefix, names));
  }

  private static void fields(Schema schema, String prefix, Set<String> names) {
    if (schema.isUnion()) {
      schema.getTypes().forEach(type -> fields(type, prefix, names));
    } else if (schema.getType() == Schema.Type.ARRAY) {
      fields(schema.getElementType(), prefix, names);
    } else if (schema.getType() == Schema.Type.RECORD) {
      for (Schema.Field field : schema.getFields()) {
        names.add(prefix + field.name());
        fields(field.schema(), prefix + field.name() + ".", names);
      }
    }
  }

  private static void fields(Descriptor message, String prefix, Set<String> names) {
    for (FieldDescriptor field : message.getFields()) {
      assertThat(field.hasPresence() || field.isRepeated()).as(field + " keeps a zero").isTrue();
      names.add(prefix + field.getName());
      if (field.getType() == FieldDescriptor.Type.MESSAGE) {
        fields(field.getMessageType(), prefix + field.getName() + ".", names);
      }
    }
  }
}
