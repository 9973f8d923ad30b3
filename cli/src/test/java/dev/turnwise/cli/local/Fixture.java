package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What one release saved half way through its input, kept so that every later release is tested
 * against it. {@link FixtureMaker} adds one; none is ever changed.
 */
record Fixture(String release, String algorithm) {
  static final Path ALL = SharedData.CHECKOUT.resolve("cli/src/test/fixtures");
  static final List<String> ALGORITHMS = List.of("refine", "vb");

  Path folder() {
    return ALL.resolve(release);
  }

  Path savepoint() {
    return folder().resolve("savepoint-" + algorithm);
  }

  List<Object> clustering() {
    return List.of(
        "--model",
        folder().resolve("model.json"),
        "--gallery",
        folder().resolve("gallery.jsonl"),
        "--algorithm",
        algorithm,
        "--reorder",
        2);
  }

  /** The savepoint holds offsets into these topics. */
  TopicClient client() {
    String name = release + "-" + algorithm;
    return new TopicClient(
        TestBroker.shared().connection(),
        new Topics(name + "-in", name + "-out", name + "-bad", 2));
  }

  Path outputBefore() {
    return folder().resolve("output-before-" + algorithm + ".jsonl");
  }

  /** Then a tombstone to each partition, whose rejection shows that the job has read it all. */
  void sendFirstHalf(TopicClient client) throws IOException {
    List<InputEvent> events = events();
    client.send(events.subList(0, events.size() / 2));
    for (int partition = 0; partition < client.topics().partitions(); partition++) {
      client.send(new ProducerRecord<>(client.topics().input(), partition, null, null));
    }
  }

  void sendSecondHalf(TopicClient client) throws IOException {
    List<InputEvent> events = events();
    client.send(events.subList(events.size() / 2, events.size()));
  }

  private List<InputEvent> events() throws IOException {
    EventDecoder decoder = new EventDecoder();
    return Files.readAllLines(folder().resolve("events.jsonl")).stream()
        .map(line -> decoder.decode(null, line.getBytes(UTF_8)))
        .toList();
  }
}
