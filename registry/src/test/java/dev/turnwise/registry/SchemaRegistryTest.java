package dev.turnwise.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.registry.internal.codec.SchemaId;
import dev.turnwise.testing.FakeRegistry;
import dev.turnwise.testing.FakeRegistry.Answer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which answers reject a record, and which make the job wait. */
class SchemaRegistryTest extends Decoding {
  private static final byte[] PLAIN = json(SEGMENT).getBytes(StandardCharsets.UTF_8);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0   | -                     | does not answer
          200 | <html>Log in</html>   | check its URL
          200 | {"schema": "cut of    | check its URL
          302 | -                     | check its URL
          401 | {"error_code": 401}   | refuses us with status 401
          403 | {"error_code": 40301} | refuses us with status 403
          404 | {"error_code": 404}   | check its URL
          404 | Not Found             | check its URL
          408 | -                     | fails with status 408
          429 | -                     | fails with status 429
          500 | {"error_code": 50001} | fails with status 500
          503 | -                     | fails with status 503
          """)
  void troubleRejectsNothingAndIsNotRemembered(int status, String body, String words) {
    int id = server.add("JSON", "{}");
    byte[] header = FakeRegistry.guidHeader(id);
    for (FramedRecord record :
        new FramedRecord[] {
          keyed(FakeRegistry.prefixed(id, PLAIN)),
          new FramedRecord(KEY, PLAIN, name -> name.startsWith("__value") ? header : null)
        }) {
      server.intercept(request -> new Answer(status, body));
      assertThatThrownBy(() -> registry.fetch(record))
          .isInstanceOfSatisfying(
              BadInputException.class, e -> assertThat(SchemaRegistry.isOutage(e)).isTrue())
          .hasMessageContainingAll(server.url(), words);
      assertThat(registry.knows(record)).isFalse();
      assertThat(registry.trouble().orElseThrow()).contains(words);

      server.intercept(request -> null);
      registry.fetch(record);
      assertThat(registry.trouble()).isEmpty();
      server.intercept(request -> new Answer(status, body));
      assertReadsAs(record, SEGMENT);
    }
  }

  @Test
  void theRegistrysOwnWordRejects() {
    assertRejected(FakeRegistry.prefixed(9, PLAIN), Rejection.UNKNOWN_SCHEMA, "no schema 9;");
    int orphan = server.add("AVRO", "\"Gone\"", "gone");
    assertRejected(FakeRegistry.prefixed(orphan, PLAIN), Rejection.UNKNOWN_SCHEMA, "'gone'");
    assertRejected(framed("JSON", " ".repeat(5 << 20), PLAIN), Rejection.TOO_LARGE, "4 MiB");
  }

  /** Or one record with a header would stop the job for good. */
  @Test
  void aRegistryWithoutGuidsKnowsNone() {
    server.intercept(request -> request.path().contains("guids") ? Answer.error(404, 404) : null);
    byte[] header = FakeRegistry.guidHeader(server.add("JSON", "{}"));
    assertRejected(new FramedRecord(KEY, PLAIN, name -> header), Rejection.UNKNOWN_SCHEMA, "-");
  }

  @Test
  void referencesThatGoRoundEnd() {
    int id = server.add("AVRO", "\"A\"", "self");
    server.publish("self", id);
    assertRejected(FakeRegistry.prefixed(id, PLAIN), Rejection.BAD_SCHEMA, "cannot be read");
  }

  @Test
  void theNextServerAnswersIfOneIsDown() throws IOException {
    try (FakeRegistry down = new FakeRegistry()) {
      down.intercept(request -> new Answer(0, ""));
      decoder = new FramedDecoder(new SchemaRegistry(down.url() + ", " + server.url() + "/", null));
      assertReadsAs(framed("JSON", "{}", PLAIN), SEGMENT);
    }
  }

  @Test
  void unknownIdsAreRememberedBrieflyAndDisplaceNoSchema() {
    AtomicLong nanos = new AtomicLong();
    SchemaCache cache = new SchemaCache(server.url(), null, nanos::get);
    SchemaId good = new SchemaId(server.add("JSON", "{}"), null);
    SchemaId next = new SchemaId(good.number() + 1, null);
    cache.fetch(good);
    cache.fetch(next);
    cache.fetch(next);
    assertThat(server.requests()).hasSize(2);
    nanos.addAndGet(SchemaCache.UNKNOWN_FOR.toNanos());
    assertThat(cache.knows(next)).isFalse();
    cache.reader(next);
    assertThat(server.requests()).hasSize(2);
    nanos.addAndGet(SchemaCache.UNKNOWN_FOR.toNanos());
    cache.reader(next);
    assertThat(server.requests()).hasSize(3);

    for (int id = 100; id < 100 + SchemaCache.MAX_SCHEMAS; id++) {
      cache.fetch(new SchemaId(id, null));
    }
    assertThat(cache.knows(new SchemaId(100, null))).isFalse();
    assertThat(cache.knows(good)).isTrue();
    for (int i = 0; i < SchemaCache.MAX_SCHEMAS; i++) {
      cache.fetch(new SchemaId(server.add("JSON", "{}"), null));
      nanos.addAndGet(SchemaCache.UNKNOWN_FOR.toNanos());
    }
    assertThat(cache.knows(good)).as("the cache has a bound").isFalse();
  }

  @Test
  void registeringMayBeRepeatedWithoutTheRightToWrite(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("client"), "auto.register.schemas=false");
    SchemaRegistry reader = new SchemaRegistry(server.url(), file);
    assertThatThrownBy(() -> register(reader, WireFormat.AVRO))
        .hasMessageContainingAll("auto.register.schemas", "out-value");
    byte[] first = register(registry, WireFormat.AVRO);
    server.intercept(
        request -> request.path().endsWith("versions") ? Answer.error(403, 403) : null);
    assertThat(register(reader, WireFormat.AVRO)).isEqualTo(first);
  }

  @Test
  void anIncompatibleSubjectIsRefusedForGood() {
    register(registry, WireFormat.AVRO);
    assertThatThrownBy(() -> register(registry, WireFormat.PROTOBUF))
        .isInstanceOfSatisfying(
            BadInputException.class, e -> assertThat(SchemaRegistry.isOutage(e)).isFalse())
        .hasMessageContainingAll("out-value does not take our schema", "says the fake");
  }

  private static byte[] register(SchemaRegistry registry, WireFormat format) {
    return Framer.register(registry, "out", format, Framer.Events.OUTPUT).frame(PLAIN);
  }
}
