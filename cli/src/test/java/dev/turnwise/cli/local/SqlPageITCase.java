package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.rttm.RttmWriter;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.registry.SchemaRegistry;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SQL of docs/sql.md, as it stands there, on the output of {@code turnwise run}. */
@Tag("slow")
class SqlPageITCase {
  private static final int TURNS = 0;
  private static final int TALK_TIME = 1;
  private static final int CAPTIONS = 2;

  /** Looks like a merge of the life's other speaker, and like URL encoding. */
  private static final String NAME = "Zoë spk7>spk1 +5%";

  /** A Unix time 22 s before a full hour. */
  private static final double START = 1_800_000_000 - 22;

  @TempDir private static Path folder;
  private static Child run;
  private static KafkaConnection broker;
  private static List<String> expectedRttm;

  @BeforeAll
  static void diarize() throws IOException {
    run = Child.run(folder, "--port", 0, "--flush-after", 0);
    broker = new KafkaConnection(run.awaitConsole("ready: Kafka at ([^;]+);"), Map.of());
    abortATurn();
    try (TopicClient client =
        new TopicClient(broker, new Topics("embeddings", "labels", "rejected", 1))) {
      sendEvents(client);
      assertThat(String.join("\n", client.output().get("radio")))
          .as("a caption, three merges of its speaker, and other merges in the next life")
          .containsSubsequence(
              "\"speaker\":\"spk1\",\"text\"",
              merge("spk1", "spk2"),
              merge("spk2", "spk6"),
              merge("spk6", NAME),
              "summary",
              merge("spk2", "spk3"),
              merge("spk3", "spk1"));
    }
    Path input = Broadcasts.write(folder.resolve("events.jsonl"), events());
    expectedRttm =
        Call.turnwise("diarize", input, "--apply-merges", "--format", "rttm")
            .succeeded()
            .out()
            .lines()
            .toList();
  }

  @AfterAll
  static void stop() {
    run.close();
  }

  @Test
  void aReportEndsWithMergesApplied() throws IOException {
    try (FlinkSql sql = new FlinkSql(folder, pageWithout("'streaming'|avro"))) {
      sql.awaitEnd();
      assertResults(sql);
    }
  }

  @Test
  void liveQueriesComeToTheSame() throws IOException {
    try (FlinkSql sql = new FlinkSql(folder, pageWithout("'batch'|avro"))) {
      await()
          .atMost(TopicClient.PATIENCE)
          .failFast(() -> assertThat(sql.console()).doesNotContain("Exception"))
          .untilAsserted(() -> assertResults(sql));
    }
  }

  @Test
  void aReportOnAvroIsTheSame(@TempDir Path own) throws Exception {
    try (TestRegistry registry = new TestRegistry(own);
        TopicClient client = new TopicClient(broker, new Topics("in", "framed", "bad", 1));
        Child job =
            Child.run(
                own,
                client.options(),
                "--flush-after=0",
                "--schema-registry=" + registry.url(),
                "--output-format=avro")) {
      client.readWith(new SchemaRegistry(registry.url(), null));
      sendEvents(client);
      job.stop();
      String page =
          pageWithout("'streaming'")
              .replace("'labels'", "'framed'")
              .replace("http://registry:8081", registry.url());
      try (FlinkSql sql = new FlinkSql(own, page)) {
        sql.awaitEnd();
        assertResults(sql);
      }
    }
  }

  private static void sendEvents(TopicClient client) {
    client.send(events());
    client.awaitSummaries(events().stream().filter(End.class::isInstance).count());
  }

  private static void assertResults(FlinkSql sql) {
    List<SqlTurn> turns = sql.rows(TURNS).stream().map(SqlTurn::new).toList();
    assertThat(rttm(turns)).containsExactlyInAnyOrderElementsOf(expectedRttm);
    assertThat(turns).extracting(SqlTurn::speaker).contains(NAME);
    assertThat(turns).extracting(SqlTurn::clock).containsOnly(0, 1);
    assertThat(sql.rows(TALK_TIME)).containsExactlyInAnyOrderElementsOf(talkTime(turns));
    assertThat(sql.rows(CAPTIONS))
        .extracting(row -> row.subList(4, 6))
        .containsExactly(List.of(NAME, "Good evening."));
  }

  private static List<InputEvent> events() {
    List<InputEvent> events = new ArrayList<>();
    events.add(new Caption("radio", START + 1, START + 2, "Good evening.", List.of(), null));
    events.addAll(speech("radio", START, 45, 30, 45, 30, 15, 60, 90, 45, 30, 30, 120, 135, 15, 75));
    events.add(new Enroll("radio", NAME, direction(100)));
    events.add(new End("radio"));
    events.addAll(speech("radio", START, 105, 135, 105, 90, 15, 75, 60, 30, 60, 0, 15, 30, 0, 0));
    events.add(new End("radio"));
    // A turn in four hours, from before time 0. Then the clock restarts within one of them.
    events.add(new Segment("tv", -100, 7300, direction(0)));
    events.addAll(speech("tv", 7300, 90, 0, 90));
    events.addAll(speech("tv", 3600, 0, 0, 90, 90));
    events.add(new End("tv"));
    events.add(new Segment("wild", 0, 1e14, direction(0)));
    events.add(new End("wild"));
    return events;
  }

  /** Segments of 4 s, with embeddings at those angles. */
  private static List<Segment> speech(String stream, double start, int... degrees) {
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < degrees.length; i++) {
      segments.add(new Segment(stream, start + 4 * i, start + 4 * i + 4, direction(degrees[i])));
    }
    return segments;
  }

  private static float[] direction(int degrees) {
    double angle = Math.toRadians(degrees);
    return new float[] {(float) Math.cos(angle), (float) Math.sin(angle)};
  }

  private static String merge(String speaker, String into) {
    return "\"speaker\":\"%s\",\"into\":\"%s\"".formatted(speaker, into);
  }

  /** As a crash of the job would. It shares the partition of real turns, and comes before them. */
  private static void abortATurn() {
    Properties properties = broker.producerProperties(Map.of());
    properties.setProperty("transactional.id", "crashed");
    byte[] turn = new EventEncoder().encode(new Turn("radio", 0, 0, 4, "spk1", 0));
    try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(properties)) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>("labels", "radio".getBytes(UTF_8), turn));
      producer.flush();
      producer.abortTransaction();
    }
  }

  /** The page's SQL, but for the blocks in which the pattern is found. */
  private static String pageWithout(String pattern) throws IOException {
    return Pattern.compile("(?s)```sql\n(.*?)```")
        .matcher(Files.readString(SharedData.CHECKOUT.resolve("docs/sql.md")))
        .results()
        .map(block -> block.group(1))
        .filter(block -> !Pattern.compile(pattern).matcher(block).find())
        .collect(joining())
        .replace("localhost:9092", broker.servers());
  }

  /** Joins the turns that touch, but renames nothing. */
  private static List<String> rttm(List<SqlTurn> turns) {
    StringBuilder text = new StringBuilder();
    RttmWriter writer = new RttmWriter(text, false);
    turns.stream()
        .sorted(comparing(SqlTurn::life).thenComparing(SqlTurn::seq))
        .forEach(t -> writer.accept(new Turn(t.stream, t.seq, t.start, t.end, t.speaker, t.clock)));
    writer.finish();
    return text.toString().lines().toList();
  }

  /** Counts second by second, which the whole times of this test allow. */
  private static List<List<String>> talkTime(List<SqlTurn> turns) {
    Map<List<Object>, Double> sums = new HashMap<>();
    for (SqlTurn turn : turns) {
      for (long at = (long) turn.start; at < turn.end && !turn.stream.equals("wild"); at++) {
        long hour = at - Math.floorMod(at, 3600);
        sums.merge(
            List.of(turn.stream, turn.life, turn.clock, hour, turn.speaker), 1.0, Double::sum);
      }
    }
    return sums.entrySet().stream()
        .map(sum -> Stream.concat(sum.getKey().stream(), Stream.of(sum.getValue())))
        .map(row -> row.map(String::valueOf).toList())
        .toList();
  }

  private record SqlTurn(
      String stream, long life, long seq, int clock, double start, double end, String speaker) {
    SqlTurn(List<String> row) {
      this(
          row.get(0),
          Long.parseLong(row.get(1)),
          Long.parseLong(row.get(2)),
          Integer.parseInt(row.get(3)),
          Double.parseDouble(row.get(4)),
          Double.parseDouble(row.get(5)),
          row.get(6));
    }
  }
}
