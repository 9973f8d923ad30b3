package dev.turnwise.formats.event;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.testing.EveryEvent;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the manual's schemas and examples against real events. */
class EventSchemasTest {
  private static final Path DOCS = SharedData.CHECKOUT.resolve("docs");
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final EventEncoder encoder = new EventEncoder();
  private final JsonSchema input = schema("input");
  private final JsonSchema output = schema("output");

  EventSchemasTest() throws IOException {}

  /** With no room for fields that it does not name, so that a new one must be added to it. */
  private static JsonSchema schema(String name) throws IOException {
    Path file = DOCS.resolve("schemas/" + name + "-event.schema.json");
    ObjectNode schema = (ObjectNode) MAPPER.readTree(file.toFile());
    schema.put("unevaluatedProperties", false);
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(schema);
  }

  @ParameterizedTest
  @EnumSource
  void realEventsFitTheSchemas(Algorithm algorithm) throws IOException {
    SimulatedVoices voices = new SimulatedVoices(64, 1);
    List<InputEvent> events = new ArrayList<>(voices.conversation("s", 3, 60));
    events.add(new Segment("s", 30, 31, voices.embedding(1), 0.001, "late"));
    events.add(new InputEvent.Enroll("s", "Ada", voices.voice(1)));
    events.add(new InputEvent.Configure("s", 2));
    events.add(new InputEvent.Forget("s", "Bo"));
    events.add(new InputEvent.End("s"));
    StreamDiarizer stream =
        Diarizer.builder()
            .model(voices.model())
            .algorithm(algorithm)
            .exportSpeakers(true)
            .build()
            .open("s");
    List<OutputEvent> out = new ArrayList<>();
    for (InputEvent event : events) {
      assertThat(input.validate(MAPPER.readTree(encoder.encode(event)))).isEmpty();
      stream.accept(event, out::add);
    }
    assertThat(out.stream().map(Object::getClass).distinct()).hasSize(4);
    for (OutputEvent event : out) {
      ObjectNode json = (ObjectNode) MAPPER.readTree(encoder.encode(event));
      assertThat(output.validate(json)).isEmpty();
      assertThat(output.validate(json.without(List.of("speaker", "speakers")))).isNotEmpty();
    }
  }

  @Test
  void everyKindOfEventFitsItsSchemaAndComesBack() throws IOException {
    for (InputEvent event : EveryEvent.input()) {
      byte[] json = encoder.encode(event);
      assertThat(input.validate(MAPPER.readTree(json))).isEmpty();
      assertThat(new EventDecoder().decode(null, json))
          .usingRecursiveComparison()
          .withStrictTypeChecking()
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(event);
    }
    for (OutputEvent event : EveryEvent.output()) {
      byte[] json = encoder.encode(event);
      assertThat(output.validate(MAPPER.readTree(json))).isEmpty();
      assertThat(OutputEventDecoder.decode(json)).isEqualTo(event);
    }
  }

  @Test
  void theManualsExamplesFitTheSchemasAndItListsEveryReason() throws IOException {
    String page =
        Files.readString(DOCS.resolve("events.md"))
            + Files.readString(DOCS.resolve("transcripts.md"));
    List<String> examples = page.lines().filter(line -> line.startsWith("{\"")).toList();
    assertThat(examples).hasSizeGreaterThan(8);
    for (String example : examples) {
      JsonNode json = MAPPER.readTree(example);
      assertThat((json.has("seq") ? output : input).validate(json)).as(example).isEmpty();
    }
    assertThat(page)
        .contains(Stream.of(Rejection.values()).map(r -> "`" + r.code() + "`").toList());
  }
}
