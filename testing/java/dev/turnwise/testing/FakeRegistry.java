package dev.turnwise.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** A schema registry on loopback, for what a real one cannot show: GUIDs, logins and faults. */
public final class FakeRegistry implements AutoCloseable {
  /** A status of 0 hangs up. */
  public record Answer(int status, String body) {
    public static Answer error(int status, int code) {
      return new Answer(status, "{\"error_code\": " + code + ", \"message\": \"says the fake\"}");
    }
  }

  public record Request(String path, Headers headers, String body) {}

  static {
    // Or each answer waits 40 ms for the client's acknowledgement of its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final List<String> schemas = new CopyOnWriteArrayList<>();
  private final Map<String, Integer> subjects = new ConcurrentHashMap<>();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private volatile Function<Request, Answer> interceptor = request -> null;

  public FakeRegistry() throws IOException {
    this(HttpServer.create());
  }

  private FakeRegistry(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  /** One that wants a client's certificate too. */
  public static FakeRegistry withTls(SSLContext tls) throws IOException {
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(
        new HttpsConfigurator(tls) {
          @Override
          public void configure(HttpsParameters parameters) {
            SSLParameters wanted = tls.getDefaultSSLParameters();
            wanted.setNeedClientAuth(true);
            parameters.setSSLParameters(wanted);
          }
        });
    return new FakeRegistry(server);
  }

  public String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort();
  }

  /** Returns its id. It refers to the first versions of those subjects, under their own names. */
  public synchronized int add(String type, String schema, String... references) {
    schemas.add(
        "{%s\"schema\": %s, \"references\": [%s]}"
            .formatted(
                type.equals("AVRO") ? "" : "\"schemaType\": " + quoted(type) + ", ",
                quoted(schema),
                Stream.of(references)
                    .map(FakeRegistry::quoted)
                    .map("{\"name\": %1$s, \"subject\": %1$s, \"version\": 1}"::formatted)
                    .collect(Collectors.joining(", "))));
    return schemas.size();
  }

  /** A subject has one version, and takes no other schema. */
  public void publish(String subject, int id) {
    subjects.put(subject, id);
  }

  /** Has the first word on every request; null lets one through. */
  public void intercept(Function<Request, Answer> interceptor) {
    this.interceptor = interceptor;
  }

  public List<Request> requests() {
    return requests;
  }

  public static byte[] prefixed(int id, byte[] payload) {
    return ByteBuffer.allocate(5 + payload.length).put((byte) 0).putInt(id).put(payload).array();
  }

  /** The header that names a schema by its GUID, with any message indexes. */
  public static byte[] guidHeader(int id, byte... indexes) {
    ByteBuffer header = ByteBuffer.allocate(17 + indexes.length);
    return header.put((byte) 1).putLong(-7).putLong(id).put(indexes).array();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Request request =
          new Request(
              exchange.getRequestURI().getPath(),
              exchange.getRequestHeaders(),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      requests.add(request);
      Answer intercepted = interceptor.apply(request);
      Answer answer = intercepted != null ? intercepted : answer(request);
      if (answer.status() != 0) {
        byte[] body = answer.body().getBytes(UTF_8);
        exchange.sendResponseHeaders(answer.status(), body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private synchronized Answer answer(Request request) {
    String path = request.path();
    String last = path.substring(path.lastIndexOf('/') + 1);
    if (path.startsWith("/schemas/ids/")) {
      return schema(Long.parseLong(last));
    } else if (path.startsWith("/schemas/guids/")) {
      UUID guid = UUID.fromString(last);
      return schema(guid.getMostSignificantBits() == -7 ? guid.getLeastSignificantBits() : 0);
    } else if (!path.startsWith("/subjects/")) {
      return Answer.error(404, 404);
    }
    String subject = path.replaceAll("^/subjects/|/versions(/1)?$", "");
    boolean registers = last.equals("versions");
    if (registers && !subjects.containsKey(subject)) {
      schemas.add(request.body());
      publish(subject, schemas.size());
    }
    Integer id = subjects.get(subject);
    if (id == null) {
      return Answer.error(404, 40401);
    } else if (request.body().isEmpty()) {
      return schema(id);
    } else if (request.body().equals(schemas.get(id - 1))) {
      return new Answer(200, "{\"id\": " + id + "}");
    }
    return registers ? Answer.error(409, 409) : Answer.error(404, 40403);
  }

  private Answer schema(long id) {
    return id >= 1 && id <= schemas.size()
        ? new Answer(200, schemas.get((int) id - 1))
        : Answer.error(404, 40403);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
