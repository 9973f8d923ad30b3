package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.registry.Framer;
import dev.turnwise.registry.SchemaRegistry;
import dev.turnwise.registry.WireFormat;
import dev.turnwise.testing.FakeRegistry;
import dev.turnwise.testing.FakeRegistry.Answer;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against a registry that wants a login, and that fails when it is told to. */
class RegistryITCase {
  private static final String TOKEN = "open-sesame";
  private static final int STREAMS = 12;

  @TempDir Path folder;
  @AutoClose private final FakeRegistry registry = new FakeRegistry();
  @AutoClose private final TopicClient client = TopicClient.onSharedBroker();

  RegistryITCase() throws IOException {}

  @Test
  void neitherARefusalNorAnOutageNorBadRecordsChangeTheOutput() throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 60);
    List<byte[]> framed = inTurns(load.part(1, 2), registry);
    Path login = Files.writeString(folder.resolve("registry"), "bearer.auth.token=a-wrong-sesame");
    List<Object> options =
        List.of("--schema-registry", registry.url(), "--schema-registry-config", login);
    registry.intercept(RegistryITCase::checkLogin);
    List<Object> job =
        List.of("--output-format=avro", "--flush-after=3s", "--parallelism=2", "--metrics-port=0");
    try (Child run =
        Child.start(folder, client.options(), load.options(), options, job, "--web-ui=0")) {
      run.awaitConsole("WARNING: waiting, .* refuses us with status 401");
      Files.writeString(login, "bearer.auth.token=" + TOKEN);
      run.awaitConsole("answers again\n.*ready: ");
      client.readWith(new SchemaRegistry(registry.url(), login));

      int before = registry.requests().size();
      registry.intercept(request -> new Answer(503, "down"));
      client.send(load.part(0, 2));
      client.send(load.part(1, 2), framed);
      run.awaitConsole("WARNING: waiting, .* fails with status 503");
      // Each of the two readers makes its fourth attempt after 6 s.
      TopicClient.await("twice --flush-after", () -> registry.requests().size() >= before + 8);
      assertThat(Metrics.of(run).sum("turnwise_waitingForRegistry")).isEqualTo(2);
      registry.intercept(RegistryITCase::checkLogin);
      client.awaitSummaries(STREAMS);
      client.assertWholeOutputIs(load.expected());

      assertBadRecordsAreRejected();
      assertSilenceCountsAgain(options);
      Metrics metrics = Metrics.of(run);
      assertThat(metrics.sum("job_numRestarts") + metrics.sum("waitingForRegistry")).isZero();
      String dashboard = run.awaitConsole("dashboard at ([^; \n]+)");
      String id = Http.get(dashboard + "/jobs").replaceAll(".*\"id\":\"(\\w+)\".*", "$1");
      for (String page : List.of("", "/config", "/plan", "/jobmanager/config", "/exceptions")) {
        assertThat(Http.get(dashboard + "/jobs/" + id + page)).doesNotContain("sesame");
      }
      run.stop();
      assertThat(run.console() + metrics.text()).doesNotContain("sesame");
    }
    assertThat(folder.resolve("state/turnwise.log")).content().contains("Waiting at offset");
    try (Stream<Path> files = Files.walk(folder.resolve("state"))) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(file -> assertThat(file).content(ISO_8859_1).doesNotContain("sesame"));
    }
  }

  private void assertBadRecordsAreRejected() {
    String record = "{\"type\": \"record\", \"name\": \"R\", \"fields\": [{\"name\": %s}]}";
    int text = registry.add("AVRO", record.formatted("\"type\", \"type\": \"string\""));
    Map<String, Integer> schemas =
        Map.of(
            "unknown-schema",
            999,
            "foreign-schema",
            registry.add("AVRO", record.formatted("\"n\", \"type\": \"int\"")),
            "recursive-schema",
            registry.add("AVRO", record.formatted("\"type\", \"type\": \"R\"")),
            "false-length",
            text,
            "cut-off",
            text);
    List<ProducerRecord<byte[], byte[]>> sent = new ArrayList<>();
    schemas.forEach(
        (reason, id) -> {
          List<Header> headers =
              List.of(
                  new RecordHeader("trace", null),
                  new RecordHeader("__value_schema_id", FakeRegistry.guidHeader(id)));
          byte[] value = {(byte) (reason.equals("cut-off") ? 6 : 7), 'e'};
          sent.add(
              new ProducerRecord<>(
                  client.topics().input(), null, reason.getBytes(UTF_8), value, headers));
        });
    sent.forEach(client::send);
    TopicClient.await("the rejections", () -> client.rejected().size() == sent.size());
    for (ProducerRecord<byte[], byte[]> bad : sent) {
      ConsumerRecord<byte[], byte[]> rejected =
          assertThat(client.rejected())
              .filteredOn(one -> Arrays.equals(one.key(), bad.key()))
              .singleElement()
              .actual();
      assertThat(rejected.value()).isEqualTo(bad.value());
      assertThat(rejected.headers()).startsWith(bad.headers().toArray());
      assertThat(rejected.headers().lastHeader("turnwise.reason").value()).isEqualTo(bad.key());
    }
  }

  /** Only a flush gives this stream a turn. */
  private void assertSilenceCountsAgain(List<Object> options) throws IOException {
    Path file = folder.resolve("quiet.jsonl");
    Broadcasts.write(file, new SimulatedVoices(64, 11).conversation("quiet", 1, 1));
    List<Object> broker = client.options().subList(0, 2);
    Object[] produce = {"produce", file, "--keep-open", "--output-format=protobuf", options};
    Call.turnwise(Child.flatten(List.of(produce), client.options().subList(0, 4))).succeeded();
    client.awaitOutput("{\"type\":\"turn\",\"stream\":\"quiet\"", 1);

    List<Object> watch =
        List.of("watch", "--no-follow", broker, "--output-topic", client.topics().output());
    assertThat(Call.turnwise(Child.flatten(watch, options)).succeeded().out())
        .containsPattern("quiet.*turn");
    assertThat(Call.turnwise(Child.flatten(watch)).err()).contains("give --schema-registry");
    registry.intercept(request -> new Answer(503, "down"));
    assertThat(Call.turnwise(Child.flatten(watch, options)).status()).isOne();
    try (Child follower =
        new Child(Call.process(Child.flatten("watch", watch.subList(2, 5), options)), folder)) {
      follower.awaitConsole("waiting: the schema registry");
      registry.intercept(RegistryITCase::checkLogin);
      follower.awaitConsole("quiet.*turn");
    }
  }

  @Test
  void aWrongCallOrAnIncompatibleSubjectIsRefusedBeforeTheJobStarts() {
    assertThat(Call.turnwise("run", "--state-dir", folder, "--output-format", "avro").err())
        .contains("give --schema-registry");
    registry.publish(client.topics().output() + "-value", registry.add("AVRO", "\"string\""));
    assertThat(
            Child.refusal(
                folder,
                client.options(),
                "--schema-registry",
                registry.url(),
                "--output-format=avro"))
        .contains(client.topics().output() + "-value does not take our schema");
  }

  /** The events in Avro, in Protobuf by our schema's text, and with a JSON Schema, in turns. */
  static List<byte[]> inTurns(List<InputEvent> events, FakeRegistry registry) throws IOException {
    SchemaRegistry writers = new SchemaRegistry(registry.url(), null);
    Framer avro = Framer.register(writers, "a", WireFormat.AVRO, Framer.Events.INPUT);
    Framer protobuf = Framer.register(writers, "p", WireFormat.PROTOBUF, Framer.Events.INPUT);
    Path proto = SharedData.CHECKOUT.resolve("docs/schemas/input-event.proto");
    int text = registry.add("PROTOBUF", Files.readString(proto));
    int json = registry.add("JSON", "{}");
    List<UnaryOperator<byte[]>> formats =
        List.of(
            avro::frame,
            event -> ByteBuffer.wrap(protobuf.frame(event)).putInt(1, text).array(),
            event -> FakeRegistry.prefixed(json, event));
    EventEncoder encoder = new EventEncoder();
    return IntStream.range(0, events.size())
        .mapToObj(i -> formats.get(i % formats.size()).apply(encoder.encode(events.get(i))))
        .toList();
  }

  private static Answer checkLogin(FakeRegistry.Request request) {
    return ("Bearer " + TOKEN).equals(request.headers().getFirst("Authorization"))
        ? null
        : Answer.error(401, 401);
  }
}
