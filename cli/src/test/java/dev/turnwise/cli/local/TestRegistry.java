package dev.turnwise.cli.local;

import dev.turnwise.cli.Call;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;

/** A real schema registry, as a process on loopback. Only {@code -Pslow} builds it. */
final class TestRegistry implements AutoCloseable {
  private static final Path JAR =
      SharedData.CHECKOUT.resolve(
          "testing/peers/registry-server/target/registry-server-0-runner.jar");

  private final Child server;
  private final int serverPort;
  private final int port;
  private Relay relay;

  /** Returns once the registry answers. */
  TestRegistry(Path folder) throws IOException, InterruptedException {
    serverPort = Ports.free();
    server =
        new Child(
            Call.java(
                "-Xmx512m",
                "-Djava.io.tmpdir=" + folder,
                "-Dquarkus.http.port=" + serverPort,
                "-jar",
                JAR.toString()),
            folder);
    try {
      server.awaitConsole("Listening on: http://127\\.0\\.0\\.1:" + serverPort);
      port = Ports.free();
      comeBack();
      Http.get(url() + "/subjects");
    } catch (Throwable e) {
      server.kill();
      throw e;
    }
  }

  /** The base of Confluent's API. */
  String url() {
    return "http://" + Ports.LOOPBACK + ":" + port + "/apis/ccompat/v6";
  }

  /** Cuts all connections and refuses new ones. The process stays: its schemas are in memory. */
  void goAway() throws IOException, InterruptedException {
    relay.close();
  }

  /** At the same URL, with the same schemas. */
  void comeBack() throws IOException {
    relay = new Relay(port, serverPort);
  }

  @Override
  public void close() throws IOException, InterruptedException {
    server.kill();
    relay.close();
  }
}
