package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.cli.Call;
import dev.turnwise.cli.local.ConfluentClient.Framed;
import dev.turnwise.formats.event.Base64Floats;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.registry.Framer;
import dev.turnwise.registry.SchemaRegistry;
import dev.turnwise.registry.WireFormat;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The job between a real registry server and Confluent's own serializers. */
@Tag("slow")
class RealRegistryITCase {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int STREAMS = 8;

  /** A user's own schemas: other names, another order, other types. */
  private static final String AVRO =
      """
      {"type": "record", "name": "Window", "namespace": "radio", "fields": [%s
        {"name": "embedding", "type": ["null", "bytes"], "default": null},
        {"name": "end", "type": ["null", "double"], "default": null},
        {"name": "start", "type": ["null", "double"], "default": null},
        {"name": "variance", "type": "double", "default": 0},
        {"name": "type", "type": "string", "default": "segment"},
        {"name": "stream", "type": "string"},
        {"name": "id", "type": ["null", "string"], "default": null},
        {"name": "speaker", "type": ["null", "string"], "default": null},
        {"name": "text", "type": ["null", "string"], "default": null},
        {"name": "words", "default": [], "type": {"type": "array", "items": {"type": "record", "name": "Said",
          "fields": [{"name": "start", "type": "float"}, {"name": "end", "type": "int"}, {"name": "text", "type": "string"}]}}},
        {"name": "max_speakers", "type": "long", "default": 0}]}
      """;

  private static final String NEW_FIELD =
      "{\"name\": \"studio\", \"type\": \"string\", \"default\": \"Leeds\"},";
  private static final String PROTOBUF =
      """
      syntax = "proto3";
      package radio;
      message Other { string text = 1; }
      message Window {
        repeated float embedding = 1; double end = 2; double start = 3; double variance = 4;
        string type = 5; string stream = 6; string id = 7; string speaker = 8; uint64 max_speakers = 9;
        string text = 10; repeated Said words = 11;
        message Said { float start = 1; sint32 end = 2; string text = 3; }
      }
      """;

  @AutoClose private static TestRegistry registry;
  private static ConfluentClient confluent;

  @TempDir Path folder;
  @AutoClose private final TopicClient client = TopicClient.onSharedBroker();

  @BeforeAll
  static void startRegistry(@TempDir Path data) throws Exception {
    registry = new TestRegistry(data);
    confluent = new ConfluentClient(data, registry.url());
  }

  @Test
  void confluentsFormatsGiveJsonsEventsThroughANewFieldAndAnOutage() throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 80);
    List<List<Framed>> parts =
        List.of(
            confluent.writeAvro("a", AVRO.formatted(""), objects(load.part(1, 4), false)),
            confluent.writeAvro("a", AVRO.formatted(NEW_FIELD), objects(load.part(2, 4), false)),
            confluent.writeProtobuf("p", PROTOBUF, "radio.Window", objects(load.part(3, 4), true)));
    assertThat(new String(parts.get(1).get(0).value(), UTF_8)).contains("Leeds");
    client.readWith(new SchemaRegistry(registry.url(), null));
    try (Child run =
        Child.run(
            folder, job(load), withRegistry(), "--flush-after=3s", "--output-format=protobuf")) {
      registry.goAway();
      try {
        client.send(load.part(0, 4));
        for (int i = 0; i < parts.size(); i++) {
          client.send(load.part(i + 1, 4), parts.get(i).stream().map(Framed::value).toList());
        }
        run.awaitConsole("WARNING: waiting, and rejecting nothing: .* does not answer");
        Awaitility.await()
            .during(Duration.ofSeconds(5))
            .atMost(TopicClient.PATIENCE)
            .until(() -> !run.console().contains("answers again"));
      } finally {
        registry.comeBack();
      }
      client.awaitSummaries(STREAMS);
      run.stop();
    }
    client.assertWholeOutputIs(load.expected());
    assertThat(client.rejected()).isEmpty();
    assertThat(plain(confluent.readProtobuf(client.topics().output(), framedOutput())))
        .containsExactlyInAnyOrderElementsOf(plain(all(load)));
  }

  @Test
  void aJobOnJsonGoesOnFromItsSavepointThoughTheRegistryIsDownAtFirst() throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 80);
    List<Object> job = List.of(job(load), "--flush-after=0");
    try (Child run = Child.run(folder, job)) {
      client.sendAndMeanwhile(load.part(0, 3), run::stop);
    }
    client.send(load.part(1, 3));
    Path rest = Broadcasts.write(folder.resolve("rest.jsonl"), load.part(2, 3));
    Call.turnwise(
            Child.flatten(
                "produce",
                rest,
                client.options().subList(0, 4),
                withRegistry(),
                "--output-format=avro"))
        .succeeded();
    registry.goAway();
    try (Child run = Child.run(folder, job, withRegistry())) {
      run.awaitConsole("WARNING: waiting");
      run.stop();
    } finally {
      registry.comeBack();
    }
    client.readToEnd();
    List<String> inJson = client.output().values().stream().flatMap(List::stream).toList();
    client.readWith(new SchemaRegistry(registry.url(), null));
    try (Child run = Child.run(folder, job, withRegistry(), "--output-format=avro")) {
      client.awaitSummaries(STREAMS);
      run.stop();
    }
    client.assertWholeOutputIs(load.expected());
    List<String> inAvro = confluent.readAvro(client.topics().output(), framedOutput());
    assertThat(plain(inAvro))
        .hasSizeGreaterThan(100)
        .containsExactlyInAnyOrderElementsOf(
            plain(all(load).stream().filter(line -> !inJson.contains(line)).toList()));
  }

  @Test
  void anIncompatibleSubjectIsRefused() throws Exception {
    String topic = client.topics().output();
    confluent.writeAvro(topic, AVRO.formatted(""), List.of("{\"stream\": \"s\"}"));
    ask("PUT", "/config/" + topic + "-value", Map.of("compatibility", "BACKWARD"));
    assertThat(Child.refusal(folder, client.options(), withRegistry(), "--output-format=avro"))
        .contains(topic + "-value does not take our schema");
  }

  @ParameterizedTest
  @CsvSource({"AVRO, output-event.avsc", "PROTOBUF, output-event.proto"})
  void aPublishedSchemaThatAnOperatorRegisteredIsFound(WireFormat format, String file)
      throws Exception {
    String topic = client.topics().output();
    String text = Files.readString(SharedData.CHECKOUT.resolve("docs/schemas").resolve(file));
    JsonNode registered =
        ask(
            "POST",
            "/subjects/" + topic + "-value/versions",
            Map.of("schemaType", format, "schema", text));
    Path readOnly = Files.writeString(folder.resolve("client"), "auto.register.schemas=false");
    byte[] framed =
        Framer.register(
                new SchemaRegistry(registry.url(), readOnly), topic, format, Framer.Events.OUTPUT)
            .frame(new EventEncoder().encode(new Turn("radio", 0, 0, 4, "spk1", 0)));
    assertThat(ByteBuffer.wrap(framed).getInt(1)).isEqualTo(registered.get("id").asInt());
  }

  private static JsonNode ask(String method, String path, Object body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(registry.url() + path))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
            .build();
    return JSON.readTree(
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body());
  }

  private List<Object> job(Broadcasts load) {
    return List.of(client.options(), load.options(), "--parallelism=2");
  }

  private static List<Object> withRegistry() {
    return List.of("--schema-registry", registry.url());
  }

  private List<Framed> framedOutput() {
    return client.framedOutput().stream().map(value -> new Framed(value, null)).toList();
  }

  private static List<String> all(Broadcasts load) {
    return load.expected().values().stream().flatMap(List::stream).toList();
  }

  private static List<String> objects(List<InputEvent> events, boolean withNumbers)
      throws IOException {
    List<String> objects = new ArrayList<>();
    for (InputEvent event : events) {
      ObjectNode object = (ObjectNode) JSON.readTree(new EventEncoder().encode(event));
      if (withNumbers && object.has("embedding")) {
        object.putPOJO("embedding", Base64Floats.decode(object.get("embedding").asText()));
      }
      objects.add(object.toString());
    }
    return objects;
  }

  /** Events without what differs between the formats' ways into JSON. */
  private static List<Object> plain(List<String> events) throws IOException {
    List<Object> values = new ArrayList<>();
    for (String event : events) {
      values.add(plain("", JSON.readTree(event)));
    }
    return values;
  }

  private static Object plain(String name, JsonNode value) {
    if (name.equals("voice")) {
      return Arrays.toString(
          value.isTextual()
              ? Base64Floats.decode(value.asText())
              : JSON.convertValue(value, float[].class));
    } else if (value.isArray()) {
      return value.valueStream().map(item -> plain("", item)).toList();
    } else if (!value.isObject()) {
      return value.isNumber() || name.equals("seq") ? (Object) value.asDouble() : value;
    }
    Map<String, Object> fields = new TreeMap<>();
    value.forEachEntry(
        (field, inner) -> {
          if (!inner.isNull() && !(inner.isArray() && inner.isEmpty())) {
            fields.put(field, plain(field, inner));
          }
        });
    return fields;
  }
}
