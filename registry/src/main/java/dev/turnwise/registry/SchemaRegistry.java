package dev.turnwise.registry;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.registry.internal.codec.SchemaId;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A schema registry. This travels in the job graph, so it holds the path of the client's properties
 * and none of their secrets: each process reads the file itself. All copies in a process share one
 * cache. Thread-safe.
 */
@Internal
public final class SchemaRegistry implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Map<UUID, SchemaCache> CACHES = new ConcurrentHashMap<>();

  private final UUID identity = UUID.randomUUID();
  private final @Nullable String urls;
  private final @Nullable String file;
  private transient volatile @Nullable SchemaCache cache;

  /** Refuses wrong settings with a {@link BadInputException}, and asks the registry nothing. */
  public SchemaRegistry(@Nullable String urls, @Nullable Path file) {
    this.urls = urls;
    this.file = file == null ? null : file.toAbsolutePath().toString();
    cache().client();
  }

  /** Whether the registry was down or refused us, so that a later attempt may succeed. */
  public static boolean isOutage(BadInputException e) {
    return e.getCause() instanceof IOException;
  }

  /** Whether the record can be decoded, or rejected, with no request. */
  public boolean knows(FramedRecord record) {
    for (SchemaId id : record.schemas()) {
      if (!cache().knows(id)) {
        return false;
      }
    }
    return true;
  }

  /** One attempt to learn the record's schemas. Throws {@link BadInputException} if it fails. */
  public void fetch(FramedRecord record) {
    record.schemas().forEach(cache()::fetch);
  }

  /** Why a fetch in this process has failed, until it has succeeded. */
  public Optional<String> trouble() {
    return cache().trouble();
  }

  SchemaCache cache() {
    if (cache == null) {
      Path path = file == null ? null : Path.of(file);
      cache =
          CACHES.computeIfAbsent(identity, key -> new SchemaCache(urls, path, System::nanoTime));
    }
    return cache;
  }
}
