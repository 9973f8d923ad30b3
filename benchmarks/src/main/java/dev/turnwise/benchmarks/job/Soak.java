package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.benchmarks.ChildJvm;
import dev.turnwise.benchmarks.Results;
import dev.turnwise.cli.Turnwise;
import dev.turnwise.cli.local.EmbeddedBroker;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.model.event.InputEvent;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Harms a job under load, again and again, and then holds its output to {@code diarize}'s. */
public final class Soak {
  private static final int STREAMS = 200;
  private static final int EVENTS_A_SECOND = 400;
  private static final int FAULTS = 60;
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final Duration LONGEST = Duration.ofHours(1);

  private enum Fault {
    KILL,
    KILL_AND_RESCALE,
    STOP,
    STOP_AND_RESCALE,
    STOP_AND_CHANGE_BACKEND,
    BROKER_RESTART,
    PAUSE
  }

  private final Random random = new Random(1);
  private final Load load;
  private final Path scratch;
  private final Map<String, List<String>> committed = new HashMap<>();
  private final RunProcess job;
  private EmbeddedBroker broker;
  private int parallelism = 2;
  private boolean onRocksDb;
  private volatile boolean sending = true;

  private Soak(Load load, Path scratch) throws IOException {
    this.load = load;
    this.scratch = scratch;
    broker = EmbeddedBroker.start(scratch.resolve("kafka"), 0);
    job = new RunProcess(scratch.resolve("state"), options());
  }

  public static void run(Load load, Path scratch, Results results) throws Exception {
    Soak soak = new Soak(load, scratch);
    try (soak.job) {
      FutureTask<Long> faults = new FutureTask<>(() -> soak.survive(results));
      new Thread(faults).start();
      results.figure(
          "soak, events equal to diarize's",
          (double) faults.get(LONGEST.toMinutes(), TimeUnit.MINUTES));
    } finally {
      soak.sending = false;
      soak.broker.close();
    }
  }

  /** Returns how many events were committed. */
  private long survive(Results results) throws Exception {
    KafkaConnection kafka = new KafkaConnection(broker.servers(), Map.of());
    CompletableFuture<Long> sent = CompletableFuture.supplyAsync(() -> send(kafka));
    Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
    try (KafkaConsumer<byte[], byte[]> consumer =
        Broker.consumer(kafka, RunProcess.TOPICS.output(), "read_committed")) {
      for (int i = 1; i <= FAULTS; i++) {
        // Each fault must be survived: a consumer sees new labels, and the next comes at any
        // moment.
        readUntil(consumer, events() + EVENTS_A_SECOND);
        Thread.sleep(random.nextInt(1500));
        Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
        System.err.println("  " + i + ": " + fault);
        inflict(fault);
        counts.merge(fault, 1, Integer::sum);
      }
      sending = false;
      Map<String, List<String>> expected = diarize(sent.get());
      readUntil(consumer, expected.values().stream().mapToLong(List::size).sum());
      if (!committed.equals(expected)) {
        throw new IllegalStateException("the committed output is not diarize's");
      }
    }
    counts.forEach((fault, count) -> results.figure("soak, faults: " + fault, count));
    return events();
  }

  private void inflict(Fault fault) throws IOException, InterruptedException {
    switch (fault) {
      case KILL, KILL_AND_RESCALE -> job.kill();
      case STOP, STOP_AND_RESCALE, STOP_AND_CHANGE_BACKEND -> job.stop();
      case BROKER_RESTART -> {
        int port = Integer.parseInt(broker.servers().replaceAll(".*:", ""));
        broker.close();
        Thread.sleep(random.nextInt(5000));
        broker = EmbeddedBroker.start(scratch.resolve("kafka"), port);
        return;
      }
      case PAUSE -> {
        job.pause(Duration.ofMillis(random.nextInt(8000)));
        return;
      }
    }
    if (fault == Fault.KILL_AND_RESCALE || fault == Fault.STOP_AND_RESCALE) {
      parallelism = 1 + (parallelism + random.nextInt(3)) % 4;
    }
    onRocksDb ^= fault == Fault.STOP_AND_CHANGE_BACKEND;
    job.restart(options());
  }

  private List<String> options() {
    return List.of(
        "--bootstrap-servers=" + broker.servers(),
        "--flush-after=0",
        "--parallelism=" + parallelism,
        "--state-backend=" + (onRocksDb ? "rocksdb" : "heap"),
        // So that faults also meet the changelog while it writes all state out.
        "-Dstate.changelog.periodic-materialize.interval=3s");
  }

  /**
   * Until it is told to stop. Then it ends every stream, and returns how many segments there were.
   */
  private long send(KafkaConnection kafka) {
    try (Sender sender = new Sender(kafka, RunProcess.TOPICS.input(), load, STREAMS, 5)) {
      long start = System.nanoTime();
      long sent = 0;
      for (; sending; LockSupport.parkNanos(5_000_000)) {
        while (sent < (System.nanoTime() - start) / 1e9 * EVENTS_A_SECOND) {
          sender.send(sent++);
        }
      }
      ends().forEach(sender::send);
      return sent;
    }
  }

  private static Stream<InputEvent> ends() {
    return IntStream.range(0, STREAMS).mapToObj(i -> new InputEvent.End(Integer.toString(i)));
  }

  private long events() {
    return committed.values().stream().mapToLong(List::size).sum();
  }

  private void readUntil(KafkaConsumer<byte[], byte[]> consumer, long wanted) {
    Instant deadline = Instant.now().plus(PATIENCE);
    for (boolean more = true; more || events() < wanted; ) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException((wanted - events()) + " events have not come");
      }
      var records = consumer.poll(Duration.ofMillis(100));
      records.forEach(record -> add(new String(record.value(), UTF_8), committed));
      more = !records.isEmpty();
    }
  }

  private static void add(String event, Map<String, List<String>> byStream) {
    // The stream's name is the second field's value.
    byStream.computeIfAbsent(event.split("\"", 9)[7], name -> new ArrayList<>()).add(event);
  }

  private Map<String, List<String>> diarize(long segments) throws IOException {
    EventEncoder encoder = new EventEncoder();
    Stream<String> lines =
        Stream.concat(LongStream.range(0, segments).mapToObj(i -> load.segment(i, STREAMS)), ends())
            .map(event -> new String(encoder.encode(event), UTF_8));
    @SuppressWarnings("StreamToIterable") // It is read once.
    Iterable<String> once = lines::iterator;
    Path input = Files.write(scratch.resolve("input.jsonl"), once);
    Process diarize =
        ChildJvm.of(List.of(), Turnwise.class, "diarize", "" + input, "--format=jsonl")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Map<String, List<String>> expected = new HashMap<>();
    try (BufferedReader out = diarize.inputReader(UTF_8)) {
      out.lines().forEach(event -> add(event, expected));
    }
    return expected;
  }
}
