package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent.Segment;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.message.InitProducerIdRequestData;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.InitProducerIdRequest;
import org.apache.kafka.common.requests.InitProducerIdResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saved state whose transactions the broker has since ended, used again or forgotten. */
@Tag("slow")
class ForgetfulBrokerITCase {
  private static final int STREAMS = 24;

  @TempDir Path folder;

  /** Returns a savepoint that holds a transaction of each of two tasks. It has been committed. */
  private Path saveWithTransactions(TopicClient client, List<Object> options, Broadcasts load) {
    try (Child run =
        Child.run(
            folder,
            options,
            "--parallelism",
            2,
            "--checkpoint-interval",
            "5min",
            "--metrics-port",
            0)) {
      client.send(load.part(0, 2));
      long segments = load.part(0, 2).stream().filter(Segment.class::isInstance).count();
      TopicClient.await("the segments", () -> Metrics.of(run).sum("turnwise_segments") >= segments);
      return run.stop();
    }
  }

  private static void goesOn(
      Path folder, TopicClient client, List<Object> options, Broadcasts load) {
    try (Child run = Child.run(folder, options, "--parallelism", 1)) {
      client.send(load.part(1, 2));
      client.awaitSummaries(STREAMS);
      run.stop();
    }
    client.assertWholeOutputIs(load.expected());
  }

  private static List<TransactionListing> transactions(Admin admin, String prefix)
      throws Exception {
    return admin.listTransactions().all().get().stream()
        .filter(t -> t.transactionalId().startsWith(prefix + "-labels-"))
        .toList();
  }

  private static boolean isForgotten(Admin admin, String id) {
    Throwable answer = catchThrowable(admin.describeTransactions(List.of(id)).all()::get);
    return answer != null && answer.getCause() instanceof TransactionalIdNotFoundException;
  }

  @Test
  void stateOpensWhenItsIdsHaveExpired() throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 60);
    Map<String, String> forgetful =
        Map.of(
            "transactional.id.expiration.ms", "6000",
            "transaction.remove.expired.transaction.cleanup.interval.ms", "500");
    int port = Ports.free();
    EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
    try (TopicClient client = new TopicClient(broker.connection(), Topics.DEFAULT);
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker.servers()))) {
      List<Object> options =
          List.of(
              client.options(),
              load.options(),
              "--flush-after",
              0,
              "--transactional-prefix",
              "old");
      saveWithTransactions(client, options, load);
      broker.close();
      broker = EmbeddedBroker.start(folder.resolve("kafka"), port, forgetful);
      TopicClient.await(
          "the ids to expire",
          () -> isForgotten(admin, "old-labels-0-0") && isForgotten(admin, "old-labels-1-0"));
      broker.close();
      broker = EmbeddedBroker.start(folder.resolve("kafka"), port);

      goesOn(folder, client, options, load);

      assertThat(Files.readString(folder.resolve("state/turnwise.log")))
          .contains("InvalidPidMapping", "has ended since");
    } finally {
      broker.close();
    }
  }

  @Test
  void agedAndReusedIdsHoldNobodyUpAndAnotherTopicIsRefused(@TempDir Path elsewhere)
      throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 60);
    try (TopicClient client = TopicClient.onSharedBroker();
        Admin admin = Admin.create(Map.of("bootstrap.servers", TestBroker.shared().servers()))) {
      String prefix = client.topics().output();
      List<Object> options =
          List.of(
              client.options(),
              load.options(),
              "--flush-after",
              0,
              "--transactional-prefix",
              prefix);
      Path savepoint = saveWithTransactions(client, options, load);
      List<String> saved =
          transactions(admin, prefix).stream()
              .filter(t -> t.state() == TransactionState.COMPLETE_COMMIT)
              .map(TransactionListing::transactionalId)
              .sorted()
              .toList();
      // What the job leaves if it runs on from that state for nine hours, and then crashes.
      useUpEpochs(saved.get(0));
      saved.forEach(id -> leaveOpen(id, client.topics().output()));
      assertThat(transactions(admin, prefix))
          .filteredOn(t -> t.state() == TransactionState.ONGOING)
          .hasSize(2);

      goesOn(folder, client, options, load);

      assertThat(Files.readString(folder.resolve("state/turnwise.log")))
          .contains("InvalidPidMapping", saved.get(1) + " has ended since");
      List<Object> otherTopic =
          List.of(
              "--bootstrap-servers",
              TestBroker.shared().servers(),
              "--input-topic",
              prefix + "-other",
              "--output-topic",
              prefix + "-out",
              "--rejected-topic",
              prefix + "-bad");
      Path last = Folders.children(savepoint.getParent(), ".*").get(0);
      assertThat(Child.refusal(elsewhere, otherTopic, load.options(), "--from-savepoint", last))
          .contains("cannot resume", "give --input-topic " + client.topics().input());
    }
  }

  /** Until the id has another producer. Over a bare socket, since a client takes a minute. */
  private static void useUpEpochs(String id) throws IOException {
    InitProducerIdRequest request =
        new InitProducerIdRequest.Builder(
                new InitProducerIdRequestData().setTransactionalId(id).setTransactionTimeoutMs(1))
            .build();
    RequestHeader header = new RequestHeader(request.apiKey(), request.version(), "test", 0);
    byte[] bytes = Utils.toArray(request.serializeWithHeader(header));
    byte[] framed = ByteBuffer.allocate(4 + bytes.length).putInt(bytes.length).put(bytes).array();
    int port = Utils.getPort(TestBroker.shared().servers());
    try (Socket socket = new Socket(Ports.LOOPBACK, port)) {
      DataInputStream in = new DataInputStream(socket.getInputStream());
      for (Set<Long> producers = new HashSet<>(); producers.size() < 2; ) {
        socket.getOutputStream().write(framed);
        ByteBuffer answer = ByteBuffer.wrap(in.readNBytes(in.readInt()));
        var data = ((InitProducerIdResponse) AbstractResponse.parseResponse(answer, header)).data();
        assertThat(Errors.forCode(data.errorCode())).isEqualTo(Errors.NONE);
        producers.add(data.producerId());
      }
    }
  }

  private static void leaveOpen(String id, String topic) {
    var properties =
        TestBroker.shared()
            .connection()
            .producerProperties(Map.of("transaction.timeout.ms", "900000"));
    properties.setProperty("transactional.id", id);
    KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(properties);
    producer.initTransactions();
    producer.beginTransaction();
    producer.send(new ProducerRecord<>(topic, 0, null, new byte[1]));
    producer.flush();
    // At once, or it would abort.
    producer.close(Duration.ZERO);
  }
}
