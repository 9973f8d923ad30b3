package dev.turnwise.cli.internal.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a mirror on loopback. */
class ModelCacheTest {
  private static final String SHA256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  private static final Download FIRST =
      new Download("a.onnx", "https://publisher.invalid/1/", 3, SHA256_OF_ABC);
  private static final Download SECOND =
      new Download("b.onnx", "https://publisher.invalid/2/", 3, SHA256_OF_ABC);

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private volatile String content = "abc";
  private HttpServer server;
  private Path folder;
  private ModelCache cache;

  @BeforeEach
  void serve(@TempDir Path temporary) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/mirror/",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          // Model hubs send their clients on to a file server.
          exchange.getResponseHeaders().add("Location", "/blob");
          exchange.sendResponseHeaders(302, -1);
          exchange.close();
        });
    server.createContext(
        "/blob",
        exchange -> {
          exchange.sendResponseHeaders(content.isEmpty() ? 404 : 200, 0);
          exchange.getResponseBody().write(content.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    folder = temporary.resolve("my models");
    cache =
        new ModelCache(
            folder, "http://127.0.0.1:" + server.getAddress().getPort() + "/mirror", notes::add);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void fetchesOnceAndAgainIfTheCopyIsDamaged() throws IOException {
    cache.provide(List.of(FIRST, SECOND));
    cache.provide(List.of(FIRST, SECOND));
    Files.writeString(cache.pathOf(SECOND), "abd");
    cache.provide(List.of(FIRST, SECOND));

    assertThat(requests).containsExactly("/mirror/a.onnx", "/mirror/b.onnx", "/mirror/b.onnx");
    assertThat(cache.pathOf(SECOND)).hasContent("abc");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.onnx", "b.onnx");
    assertThat(notes).hasSize(3).contains("fetched a.onnx into " + folder);
  }

  @ParameterizedTest
  @CsvSource({
    "abd, wrong SHA-256",
    "<html>, wrong SHA-256",
    "ab, only 2 of its 3 bytes",
    "'', status 404"
  })
  void keepsNothingThatIsWrong(String served, String words) {
    content = served;
    assertThatThrownBy(() -> cache.provide(List.of(FIRST))).hasMessageContaining(words);
    assertThat(folder).doesNotExist();
  }

  @Test
  void withNoNetworkOneMessageSaysWhatToPutWhere() {
    server.stop(0);
    assertThatThrownBy(() -> cache.provide(List.of(FIRST, SECOND)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "save " + FIRST.address() + " and " + SECOND.address() + " in " + folder);
  }

  @Test
  void theEnvironmentNamesTheFolder() {
    assertThat(ModelCache.folder(Map.of("HOME", "/h"))).hasToString("/h/.cache/turnwise/models");
    assertThat(ModelCache.folder(Map.of("HOME", "/h", "XDG_CACHE_HOME", "/c")))
        .hasToString("/c/turnwise/models");
    assertThat(ModelCache.folder(Map.of("XDG_CACHE_HOME", "/c", "TURNWISE_MODELS", "/m")))
        .hasToString("/m");
  }

  @Test
  void theRealDetectorHasThePinnedChecksum() {
    String mirror = SharedData.path("data/audio/models").toUri().toString();
    new ModelCache(folder, mirror, notes::add).provide(List.of(Download.DETECTOR));
    assertThat(cache.pathOf(Download.DETECTOR)).hasSize(Download.DETECTOR.bytes());
  }
}
