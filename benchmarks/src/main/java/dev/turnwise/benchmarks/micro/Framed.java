package dev.turnwise.benchmarks.micro;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.registry.FramedDecoder;
import dev.turnwise.registry.FramedRecord;
import dev.turnwise.registry.Framer;
import dev.turnwise.registry.Framer.Events;
import dev.turnwise.registry.SchemaRegistry;
import dev.turnwise.registry.WireFormat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** {@link CodecBenchmark}'s segment in our own schemas, which a registry has served once. */
@State(Scope.Thread)
public class Framed {
  private final List<byte[]> schemas = new ArrayList<>();
  private SchemaRegistry registry;
  private FramedDecoder decoder;

  byte[] avro;
  byte[] protobuf;
  Framer avroLabels;
  Framer protobufLabels;

  @Setup
  public void register() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    registry = new SchemaRegistry("http://127.0.0.1:" + server.getAddress().getPort(), null);
    decoder = new FramedDecoder(registry);
    byte[] json = new EventEncoder().encode(new Panel(1, 256).next());
    avro = Framer.register(registry, "in", WireFormat.AVRO, Events.INPUT).frame(json);
    protobuf = Framer.register(registry, "in", WireFormat.PROTOBUF, Events.INPUT).frame(json);
    avroLabels = Framer.register(registry, "out", WireFormat.AVRO, Events.OUTPUT);
    protobufLabels = Framer.register(registry, "out", WireFormat.PROTOBUF, Events.OUTPUT);
    registry.fetch(new FramedRecord(avro, protobuf, name -> null));
    server.stop(0);
  }

  /** As the job does: its source looks the schema up, and then its decoder does. */
  InputEvent decode(byte[] key, byte[] value) {
    if (!registry.knows(new FramedRecord(key, value, name -> null))) {
      throw new IllegalStateException("the schema has left the cache");
    }
    return decoder.input(new FramedRecord(key, value, name -> null));
  }

  /** Each POST gets the next id, under which its body is served. */
  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body;
      if (exchange.getRequestMethod().equals("POST")) {
        schemas.add(exchange.getRequestBody().readAllBytes());
        body = ("{\"id\": " + schemas.size() + "}").getBytes(UTF_8);
      } else {
        String id = exchange.getRequestURI().getPath().replaceAll("\\D", "");
        body = schemas.get(Integer.parseInt(id) - 1);
      }
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
