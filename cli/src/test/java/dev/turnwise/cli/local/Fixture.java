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
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What one release saved half way through its input, kept so that every later release is tested
 * against it. {@link FixtureMaker} adds one; none is ever changed.
 */
record Fixture(String release, String algorithm, String kind) {
  static final Path ALL = SharedData.CHECKOUT.resolve("cli/src/test/fixtures");
  static final String SAVEPOINT = "savepoint";

  /** A kind other than a savepoint is the checkpoints that a crash has left of that backend. */
  static List<Fixture> allOf(String release) {
    return List.of(
        new Fixture(release, "refine", SAVEPOINT),
        new Fixture(release, "vb", SAVEPOINT),
        new Fixture(release, "refine", "heap"),
        new Fixture(release, "refine", "rocksdb"));
  }

  boolean isSavepoint() {
    return kind.equals(SAVEPOINT);
  }

  Path folder() {
    return ALL.resolve(release);
  }

  Path saved() {
    return folder().resolve(kind + "-" + algorithm);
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

  /** The state holds offsets into these topics. */
  TopicClient client() {
    String name = release + "-" + (isSavepoint() ? algorithm : kind);
    return new TopicClient(
        TestBroker.shared().connection(),
        new Topics(name + "-in", name + "-out", name + "-bad", 2));
  }

  static void copy(Path from, Path to) throws IOException {
    FileUtils.copyDirectory(from.toFile(), to.toFile());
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
