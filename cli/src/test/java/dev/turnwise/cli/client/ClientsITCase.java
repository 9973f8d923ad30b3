package dev.turnwise.cli.client;

import static dev.turnwise.cli.Call.turnwise;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.turnwise.cli.Call;
import dev.turnwise.cli.local.TestBroker;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Turn;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code produce} and {@code watch} on a real broker. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClientsITCase {
  private static final String EVENTS =
      """
      {"stream": "Zoë", "start": 0, "end": 1, "embedding": [1, 2]}
      {"stream": "Zoë", "start": 1, "end": 2, "embedding": [0, 0]}
      {"stream": "Zoë", "start": 2, "end": 3, "embedding": [3, 4]}
      """;
  private static final Segment FIRST = new Segment("Zoë", 0, 1, new float[] {1, 2});
  private static final Segment LAST = new Segment("Zoë", 2, 3, new float[] {3, 4});

  private final KafkaConnection kafka = TestBroker.shared().connection();
  private final Topics topics = TestBroker.newTopics();
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--input-topic", "--speed=50 --input-topic"})
  void produceSendsTheGoodEventsAndAnEnd(String options) throws IOException {
    Call call = produce(options);

    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err()).contains("talk.jsonl:2: ", "sent 2 segments of 1 stream");
    assertThat(produced())
        .usingRecursiveComparison()
        .isEqualTo(List.of(FIRST, LAST, new End("Zoë")));
  }

  @Test
  void produceCanLeaveAStreamOpen() throws IOException {
    produce("--keep-open --input-topic");
    assertThat(produced()).usingRecursiveComparison().isEqualTo(List.of(FIRST, LAST));
  }

  @Test
  void watchShowsOnlyWhatIsCommittedAndAskedFor() {
    try (var producer = producer(Map.of("transactional.id", topics.output()))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(turn("news", "aborted"));
      producer.flush();
      producer.abortTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topics.output(), "news".getBytes(UTF_8), null));
      producer.send(turn("quiz", "spk1"));
      producer.send(turn("news", "spk2"));
      producer.commitTransaction();
    }
    Call call =
        await()
            .atMost(Duration.ofMinutes(2))
            .until(
                () -> turnwise(watch("--no-follow", "--stream", "news")),
                done -> !done.out().isEmpty());

    assertThat(call.succeeded().out()).isEqualTo("news\tturn\t1.000\t2.000\tspk2\n");
    assertThat(call.err()).contains("not output events");
    assertThat(turnwise(watch("--no-follow", "--start-from", "latest")).succeeded().out())
        .isEmpty();
  }

  @Test
  void watchWaitsForItsTopicAndStopsQuietlyWhenItsReaderLeaves() throws Exception {
    assertThat(turnwise(watch("--no-follow")).err()).contains("cannot be found");
    ProcessBuilder builder = Call.process(watch());
    builder.environment().put("LC_ALL", "C");
    Process watch = builder.start();
    try (var producer = producer(Map.of());
        BufferedReader err = watch.errorReader(UTF_8)) {
      assertThat(err.readLine()).contains("waiting for the topic " + topics.output());

      producer.send(turn("news", "Zoë"));
      try (BufferedReader out = watch.inputReader(UTF_8)) {
        assertThat(out.readLine()).isEqualTo("news\tturn\t1.000\t2.000\tZoë");
      }
      producer.send(turn("news", "unread"));

      assertThat(watch.waitFor()).isEqualTo(141);
      assertThat(err.lines()).singleElement().asString().startsWith("turnwise: watching");
    } finally {
      watch.destroyForcibly();
    }
  }

  private Call produce(String options) throws IOException {
    Path file = Files.writeString(folder.resolve("talk.jsonl"), EVENTS);
    Stream<Object> rest = Stream.of((Object[]) (options + " " + topics.input()).split(" "));
    return turnwise(
        Stream.concat(Stream.of("produce", file, "--bootstrap-servers", kafka.servers()), rest)
            .toArray());
  }

  private List<InputEvent> produced() {
    List<InputEvent> events = new ArrayList<>();
    try (TopicFollower input = new TopicFollower(kafka, topics.input(), Long.MAX_VALUE)) {
      while (!input.hasCaughtUp()) {
        for (var record : input.poll()) {
          assertThat(record.key()).asString(UTF_8).isEqualTo("Zoë");
          events.add(new EventDecoder().decode(record.key(), record.value()));
        }
      }
    }
    return events;
  }

  private Object[] watch(String... options) {
    return Stream.concat(
            Stream.of(
                "watch", "--bootstrap-servers", kafka.servers(), "--output-topic", topics.output()),
            Stream.of(options))
        .toArray();
  }

  private KafkaProducer<byte[], byte[]> producer(Map<String, String> properties) {
    Properties all = kafka.producerProperties(Map.of());
    all.putAll(properties);
    return new KafkaProducer<>(all);
  }

  private ProducerRecord<byte[], byte[]> turn(String stream, String speaker) {
    byte[] value = new EventEncoder().encode(new Turn(stream, 0, 1, 2, speaker));
    return new ProducerRecord<>(topics.output(), stream.getBytes(UTF_8), value);
  }
}
