package dev.turnwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Calls the commands that measure, and reads what they print. */
public final class Measurements {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Measurements() {}

  /** Arguments that are lists are spread out. */
  public static Call call(Object... args) {
    return Call.turnwise(
        Stream.of(args).flatMap(a -> a instanceof List<?> l ? l.stream() : Stream.of(a)).toArray());
  }

  /** The results of a call with {@code --json}, which must succeed. */
  public static JsonNode json(Object... args) {
    return parse(
        call(Stream.concat(Stream.of(args), Stream.of("--json")).toArray()).succeeded().out());
  }

  /** The events of a call of {@code diarize}, which must succeed. */
  public static List<OutputEvent> events(List<?>... args) {
    List<?> all = Stream.of(args).flatMap(List::stream).toList();
    return call(all, "--format=jsonl")
        .succeeded()
        .out()
        .lines()
        .map(line -> OutputEventDecoder.decode(line.getBytes(UTF_8)))
        .toList();
  }

  /** Writes JSON Lines. */
  public static Path write(Path file, List<? extends InputEvent> events) throws IOException {
    EventEncoder encoder = new EventEncoder();
    return Files.write(
        file, events.stream().map(e -> new String(encoder.encode(e), UTF_8)).toList());
  }

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new AssertionError(json, e);
    }
  }

  public static void assertNear(JsonNode result, String field, String expected, double tolerance) {
    assertThat(result.required(field).asDouble(Double.NaN))
        .as("%s of %s", field, result)
        .isCloseTo(Double.parseDouble(expected), within(tolerance));
  }

  /** The call printed no result, and an error with these parts but no stack trace. */
  public static void assertRefused(Call call, int status, String... parts) {
    assertThat(call.err()).contains(parts).doesNotContain("Exception", "\tat ");
    assertThat(call.status()).isEqualTo(status);
    assertThat(call.out()).isEmpty();
  }
}
