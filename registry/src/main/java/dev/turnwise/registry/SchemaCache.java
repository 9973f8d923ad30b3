package dev.turnwise.registry;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.registry.internal.codec.PayloadReader;
import dev.turnwise.registry.internal.codec.SchemaId;
import dev.turnwise.registry.internal.codec.SchemaSource;
import dev.turnwise.registry.internal.rest.RestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What one process has learnt from one registry. Look-ups take no lock, and fetches take turns. */
final class SchemaCache {
  static final int MAX_SCHEMAS = 1000;

  /** An id that is unknown now may be registered next. */
  static final Duration UNKNOWN_FOR = Duration.ofSeconds(10);

  private record Entry(PayloadReader reader, boolean isUnknown, long fetched) {}

  private final @Nullable String urls;
  private final @Nullable Path file;
  private final LongSupplier nanos;
  private final Map<SchemaId, Entry> entries = new ConcurrentHashMap<>();
  private final Map<SchemaId, String> troubles = new ConcurrentHashMap<>();
  private @Nullable RestClient client;

  SchemaCache(@Nullable String urls, @Nullable Path file, LongSupplier nanos) {
    this.urls = urls;
    this.file = file;
    this.nanos = nanos;
  }

  boolean knows(SchemaId id) {
    return cached(id, UNKNOWN_FOR.toNanos()) != null;
  }

  /** Trusts an unknown id for longer, so that what {@link #knows} has promised needs no request. */
  PayloadReader reader(SchemaId id) {
    PayloadReader reader = cached(id, 2 * UNKNOWN_FOR.toNanos());
    return reader != null ? reader : fetch(id);
  }

  private @Nullable PayloadReader cached(SchemaId id, long unknownForNanos) {
    Entry entry = entries.get(id);
    return entry == null
            || (entry.isUnknown() && nanos.getAsLong() - entry.fetched() >= unknownForNanos)
        ? null
        : entry.reader();
  }

  /** For a schema that cannot be used, the reader rejects every payload. */
  synchronized PayloadReader fetch(SchemaId id) {
    if (knows(id)) {
      return reader(id);
    }
    Entry entry;
    try {
      entry = new Entry(PayloadReader.of(ask(registry -> registry.fetch(id))), false, 0);
    } catch (RejectedEventException e) {
      PayloadReader rejecting =
          (frame, shape) -> {
            throw e;
          };
      entry = new Entry(rejecting, e.reason() == Rejection.UNKNOWN_SCHEMA, nanos.getAsLong());
    } catch (BadInputException e) {
      troubles.put(id, e.getMessage());
      throw e;
    }
    troubles.remove(id);
    makeRoom();
    entries.put(id, entry);
    return entry.reader();
  }

  synchronized int register(String subject, List<SchemaSource> forms) {
    return ask(registry -> registry.register(subject, forms));
  }

  Optional<String> trouble() {
    return troubles.values().stream().findFirst();
  }

  synchronized RestClient client() {
    if (client == null) {
      client = new RestClient(urls, file);
    }
    return client;
  }

  private <T> T ask(Function<RestClient, T> request) {
    try {
      return request.apply(client());
    } catch (BadInputException e) {
      // The next attempt reads the file again, so a corrected login needs no restart.
      if (file != null && Files.isRegularFile(file)) {
        client = null;
      }
      throw e;
    }
  }

  /** Unknown ids go first, so that a flood of them costs no schema that is in use. */
  private void makeRoom() {
    if (entries.size() >= MAX_SCHEMAS && !entries.values().removeIf(Entry::isUnknown)) {
      entries.clear();
    }
  }
}
