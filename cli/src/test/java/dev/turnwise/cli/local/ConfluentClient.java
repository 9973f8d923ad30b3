package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's own serializers, from npm, between JSON objects and framed values. Bytes are base64
 * in the JSON. Each call is a process, so pass many records at once. Only {@code -Pslow} installs
 * the client.
 */
final class ConfluentClient {
  private static final Path SCRIPT =
      SharedData.CHECKOUT.resolve("testing/peers/registry-client/client.js");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A record's value, and its header {@code __value_schema_id} if it has one. */
  record Framed(byte[] value, byte @Nullable [] header) {}

  private final Path folder;
  private final String url;
  private final boolean inHeader;

  ConfluentClient(Path folder, String url) {
    this(folder, url, false);
  }

  private ConfluentClient(Path folder, String url, boolean inHeader) {
    this.folder = folder;
    this.url = url;
    this.inHeader = inHeader;
  }

  /** Writes a header in place of the prefix. The registry must have GUIDs. */
  ConfluentClient withHeaders() {
    return new ConfluentClient(folder, url, true);
  }

  /** Registers the schema, a record, for the topic. */
  List<Framed> writeAvro(String topic, String schema, List<String> objects) throws IOException {
    return write(topic, Map.of("schema", schema, "objects", objects));
  }

  /** Registers the schema, proto3 text without imports. The message's name has its package. */
  List<Framed> writeProtobuf(String topic, String schema, String message, List<String> objects)
      throws IOException {
    return write(topic, Map.of("schema", schema, "message", message, "objects", objects));
  }

  /** An absent field is {@code null}. */
  List<String> readAvro(String topic, List<Framed> records) throws IOException {
    return run(topic, Map.of("records", records));
  }

  /** In Protobuf's mapping to JSON, with the schema's own names: an int64 is a string. */
  List<String> readProtobuf(String topic, List<Framed> records) throws IOException {
    return run(topic, Map.of("records", records, "protobuf", true));
  }

  private List<Framed> write(String topic, Map<String, Object> task) throws IOException {
    List<Framed> records = new ArrayList<>();
    for (String line : run(topic, task)) {
      records.add(JSON.readValue(line, Framed.class));
    }
    return records;
  }

  private List<String> run(String topic, Map<String, Object> task) throws IOException {
    Map<String, Object> request = new HashMap<>(task);
    request.putAll(Map.of("url", url, "topic", topic, "inHeader", inHeader));
    Path file = Files.createTempFile(folder, "request", ".json");
    JSON.writeValue(file.toFile(), request);
    ProcessBuilder node =
        new ProcessBuilder("node", "--no-warnings", SCRIPT.toString(), file.toString());
    try (Child child = new Child(node, folder)) {
      assertThat(child.awaitExit()).as(child.console()).isZero();
      return child.console().lines().toList();
    }
  }
}
