package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import dev.turnwise.cli.Call;
import dev.turnwise.cli.audio.AudioCalls;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.testing.FakeRegistry;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.Tones;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code listen} between servers on loopback and {@code turnwise run}. */
class ListenITCase {
  private static final String PASSWORD = "s3cret";

  @AutoClose private static TopicClient client;
  @AutoClose private static Child run;
  @AutoClose private static FakeRegistry registry;

  private final AtomicInteger connections = new AtomicInteger();
  private final CountDownLatch over = new CountDownLatch(1);
  private HttpServer server;
  @TempDir private Path folder;

  @BeforeAll
  static void startTheJob(@TempDir Path state) throws IOException {
    Tones.needFfmpeg();
    client = TopicClient.onSharedBroker();
    registry = new FakeRegistry();
    run =
        Child.run(
            state,
            client.options(),
            "--flush-after",
            "0.5",
            "--parallelism",
            1,
            "--schema-registry",
            registry.url());
  }

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(work -> new Thread(work).start());
    server.createContext("/hangs", exchange -> awaitTheEnd());
    server.start();
  }

  @AfterEach
  void stop() {
    over.countDown();
    server.stop(0);
  }

  @Test
  void speakersOutliveADroppedConnectionAndARestart() throws IOException {
    List<byte[]> parts =
        List.of(broadcast(1, 2, 1, 2, 1, 2, 1, 2), broadcast(2, 3), broadcast(3, 1));
    server.createContext(
        "/live",
        exchange -> {
          int number = connections.getAndIncrement();
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(parts.get(number));
          exchange.getResponseBody().flush();
          if (number > 0) {
            awaitTheEnd();
          }
          // The server answers an exception by closing the socket in mid-stream.
          throw new IOException("dropped");
        });

    // Sound comes far faster than it plays, so the second call starts behind the stream's clock.
    try (Child listen =
        listen(
            "dead=" + url("/hangs"),
            "radio=" + url("/live"),
            "gone=" + url("/gone"),
            List.of("--schema-registry", registry.url(), "--output-format", "avro"),
            "--timeout",
            600)) {
      awaitSpeakers("radio", "1 2 1 2 1 2 1 2 3");
      listen.awaitConsole("gone: .*404.*trying again in");
      listen.terminate();
      assertThat(listen.console())
          .containsPattern("radio: .*trying again in 1 s")
          .doesNotContain(PASSWORD);
    }
    assertThat(registry.requests()).anyMatch(request -> request.path().equals("/schemas/ids/1"));
    // It has to read the first call's Avro to know where the clock stands.
    try (Child listen =
        listen("radio=" + url("/live"), "--timeout", 600, "--schema-registry", registry.url())) {
      awaitSpeakers("radio", "1 2 1 2 1 2 1 2 3 1");
      listen.terminate();
    }
    assertThat(client.output().get("radio"))
        .noneMatch(event -> event.matches(".*\"(late|clock|summary)\".*"));
    assertThat(turns("radio").get(0).start())
        .isCloseTo(System.currentTimeMillis() / 1e3, within(3600.0));
    assertThat(SharedData.CHECKOUT.resolve("cli/target/turnwise.log"))
        .content()
        .doesNotContain(PASSWORD);
  }

  @Test
  void aSourceThatHangsIsTriedAgain() {
    try (Child listen = listen("dead=" + url("/hangs"), "--timeout", 1)) {
      listen.awaitConsole("dead: nothing has come for 1 s; trying again in 2 s");
      listen.terminate();
      assertThat(listen.console()).doesNotContain(PASSWORD);
    }
  }

  @Test
  void sourcesWithAnEndAreHeardOnce() throws IOException {
    Path wav = new AudioCalls(folder).talk("it's $(a) talk.wav", 1, 2);
    Tones.convert(
        wav, "-hls_list_size 0 -hls_segment_type fmp4 -c:a alac", folder.resolve("show.m3u8"));
    server.createContext(
        "/hls/",
        exchange -> {
          byte[] file =
              Files.readAllBytes(folder.resolve(exchange.getRequestURI().getPath().substring(5)));
          exchange.sendResponseHeaders(200, file.length);
          exchange.getResponseBody().write(file);
          exchange.close();
        });

    ProcessBuilder builder = command("hls=" + url("/hls/show.m3u8"), "file=" + wav, "pipe=-");
    try (Child listen = new Child(builder.redirectInput(wav.toFile()), folder)) {
      assertThat(listen.awaitExit()).as(listen.console()).isZero();
    }
    client.awaitSummaries(3);
    Stream.of("hls", "file", "pipe").forEach(stream -> awaitSpeakers(stream, "1 2"));
  }

  /** As a broadcast comes: with no length. It ends in silence, so that no speech is held back. */
  private static byte[] broadcast(int... speakers) {
    byte[] wav = Tones.wav(Tones.RATE, Tones.join(Tones.talk(speakers), Tones.silence(10)));
    ByteBuffer.wrap(wav).putInt(4, -1).putInt(40, -1);
    return wav;
  }

  private String url(String path) {
    return "http://ann:%s@127.0.0.1:%s%s?key=%1$s"
        .formatted(PASSWORD, server.getAddress().getPort(), path);
  }

  private Child listen(Object... arguments) {
    return new Child(command(arguments), folder);
  }

  private ProcessBuilder command(Object... arguments) {
    return Call.process(
        new AudioCalls(folder)
            .withModels(
                Child.flatten("listen", List.of(arguments), client.options().subList(0, 4))));
  }

  /** The numbers of those who have had the floor, in order. */
  private static void awaitSpeakers(String stream, String expected) {
    Awaitility.await()
        .pollInSameThread()
        .atMost(TopicClient.PATIENCE)
        .untilAsserted(
            () -> {
              String all =
                  turns(stream).stream()
                      .map(turn -> turn.speaker().substring(3))
                      .collect(Collectors.joining(" "));
              assertThat(all.replaceAll("(\\d)( \\1)+", "$1")).isEqualTo(expected);
            });
  }

  private static List<OutputEvent.Turn> turns(String stream) {
    return client.output().getOrDefault(stream, List.of()).stream()
        .map(line -> OutputEventDecoder.decode(line.getBytes(UTF_8)))
        .filter(OutputEvent.Turn.class::isInstance)
        .map(OutputEvent.Turn.class::cast)
        .toList();
  }

  private void awaitTheEnd() throws IOException {
    try {
      over.await();
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }
}
