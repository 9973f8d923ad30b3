package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that takes nobody without a password. */
class SaslITCase {
  private static final String PASSWORD = "open-sesame";
  private static final String MODULE =
      "org.apache.kafka.common.security.plain.PlainLoginModule required";

  private static EmbeddedBroker broker;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker(@TempDir Path data) {
    broker =
        EmbeddedBroker.start(
            data,
            0,
            Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                    login("\"%1$s\" user_ada=\"%1$s\"".formatted(PASSWORD))));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void theLoginReachesEveryClientAndShowsNowhere() throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, 12, 40);
    Map<String, String> properties = properties('"' + PASSWORD + '"');
    List<Object> login =
        List.of("--bootstrap-servers", broker.servers(), "--kafka-config", write(properties));
    try (Child run =
            Child.run(
                folder,
                login,
                load.options(),
                "--flush-after",
                0,
                "--web-ui",
                0,
                "--metrics-port",
                0);
        TopicClient client =
            new TopicClient(new KafkaConnection(broker.servers(), properties), Topics.DEFAULT)) {
      Call.turnwise(Child.flatten("produce", folder.resolve("events.jsonl"), login)).succeeded();
      client.send(new ProducerRecord<>(Topics.DEFAULT_INPUT, new byte[1])).get();
      client.awaitSummaries(12);
      TopicClient.await("the rejection", () -> client.rejected().size() == 1);

      assertThat(Call.turnwise(Child.flatten("watch", "--no-follow", login)).succeeded().out())
          .contains("channel-11");

      String dashboard = run.awaitConsole("dashboard at ([^; \n]+)");
      String job =
          "/jobs/" + Http.get(dashboard + "/jobs").replaceAll(".*\"id\":\"(\\w+)\".*", "$1");
      for (String page :
          List.of(
              "/jobmanager/config",
              "/jobmanager/environment",
              job,
              job + "/config",
              job + "/plan",
              job + "/jobmanager/config")) {
        assertThat(Http.get(dashboard + page)).as(page).doesNotContain(PASSWORD);
      }
      assertThat(Metrics.of(run).text()).doesNotContain(PASSWORD);
      Path savepoint = run.stop();
      client.assertWholeOutputIs(load.expected());
      assertThat(run.console()).doesNotContain(PASSWORD);
      assertThat(folder.resolve("state/turnwise.log"))
          .content()
          .isNotEmpty()
          .doesNotContain(PASSWORD);
      assertThat(savepoint.resolve("_metadata"))
          .content(StandardCharsets.ISO_8859_1)
          .doesNotContain(PASSWORD);
    }
  }

  @Test
  void aWrongPasswordGivesOneLine() throws IOException {
    assertThat(refusal("\"guess-again\""))
        .contains("authentication failed", "--kafka-config")
        .doesNotContain("guess-again");
  }

  /** Kafka's own message would quote the password's second word. */
  @Test
  void aMalformedLoginIsNotQuoted() throws IOException {
    assertThat(refusal("correct horse")).contains("sasl.jaas.config=").doesNotContain("horse");
    for (Path log : Folders.children(folder.resolve("state"), "turnwise.log")) {
      assertThat(log).content().doesNotContain("horse");
    }
  }

  private String refusal(String password) throws IOException {
    return Child.refusal(
        folder,
        "--bootstrap-servers",
        broker.servers(),
        "--kafka-config",
        write(properties(password)));
  }

  private static String login(String password) {
    return MODULE + " username=\"ada\" password=" + password + ";";
  }

  private static Map<String, String> properties(String password) {
    return Map.of(
        "security.protocol",
        "SASL_PLAINTEXT",
        "sasl.mechanism",
        "PLAIN",
        "sasl.jaas.config",
        login(password),
        "default.api.timeout.ms",
        "120000");
  }

  private Path write(Map<String, String> properties) throws IOException {
    return Files.write(
        folder.resolve("client.properties"),
        properties.entrySet().stream().map(Object::toString).toList());
  }
}
