package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.cli.Call;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.job.kafka.KafkaSettings;
import dev.turnwise.job.kafka.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What would hang, loop or lose labels is refused in one line, before the job starts. */
class RefusalsITCase {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--port", "--web-ui", "--metrics-port"})
  void aPortInUse(String option) throws IOException {
    try (ServerSocket taken = listen()) {
      List<Object> broker = option.equals("--port") ? List.of() : List.of("--port", 0);
      assertThat(Child.refusal(folder, option, taken.getLocalPort(), broker))
          .contains(":" + taken.getLocalPort(), "in use", option)
          .doesNotContain("ready");
    }
  }

  @Test
  void aBrokerThatDoesNotAnswer() throws IOException {
    try (ServerSocket silent = listen()) {
      String servers = Ports.LOOPBACK + ":" + silent.getLocalPort();
      assertThat(Child.refusal(folder, "--bootstrap-servers", servers))
          .contains(servers, "no broker answers");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--algorithm=vb,2",
    "--parallelism=0,2",
    "--model=no-such.json,2",
    "--kafka-config=no-such.properties,1"
  })
  void aWrongCallStartsNothing(String option, int status) {
    Call call = Call.turnwise("run", "--port", 0, "--state-dir", folder.resolve("state"), option);
    assertThat(call.status()).as(call.err()).isEqualTo(status);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "--from-savepoint=no-such, not a whole savepoint",
    "-Dexecution.checkpointing.dir=file:/elsewhere, --state-dir"
  })
  void stateThatCouldNotBeFound(String option, String message) {
    assertThat(Child.refusal(folder, "--port", 0, option)).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "transaction.timeout.ms=3600000, transaction.max.timeout.ms",
    "transaction.timeout.ms=1000, checkpoint interval",
    "linger.ms=long, linger.ms"
  })
  void clientPropertiesThatCannotWork(String property, String message) throws IOException {
    Path file =
        Files.write(
            folder.resolve("client.properties"),
            List.of(property, "default.api.timeout.ms=120000"));
    assertThat(
            Child.refusal(
                folder,
                "--bootstrap-servers",
                TestBroker.shared().servers(),
                "--kafka-config",
                file))
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource({"cleanup.policy, compact", "max.message.bytes, 1000"})
  void aRejectedTopicThatCouldNotTakeEveryRecord(String key, String value) throws Exception {
    Topics topics = TestBroker.newTopics();
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", TestBroker.shared().servers()))) {
      admin
          .createTopics(
              List.of(new NewTopic(topics.rejected(), 1, (short) 1).configs(Map.of(key, value))))
          .all()
          .get();
    }
    assertThatThrownBy(() -> prepare(TestBroker.shared(), topics, Delivery.EXACTLY_ONCE))
        .hasMessageContainingAll(topics.rejected(), key);
  }

  @Test
  void aLoneBrokerThatWantsThreeReplicasForTransactions() {
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(folder, 0, Map.of("transaction.state.log.replication.factor", "3"))) {
      assertThatThrownBy(() -> prepare(broker, Topics.DEFAULT, Delivery.EXACTLY_ONCE))
          .hasMessageContaining("transaction.state.log.replication.factor is 3");
      assertThat(prepare(broker, Topics.DEFAULT, Delivery.AT_LEAST_ONCE).transactionTimeout())
          .isEmpty();
    }
  }

  private static KafkaEndpoints prepare(EmbeddedBroker broker, Topics topics, Delivery delivery) {
    return KafkaEndpoints.prepare(
        KafkaSettings.of(broker.connection(), topics, delivery, Duration.ofSeconds(1)));
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 50, InetAddress.getByName(Ports.LOOPBACK));
  }
}
