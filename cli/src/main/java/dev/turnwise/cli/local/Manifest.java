package dev.turnwise.cli.local;

import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** What a state folder remembers beside Flink's own files. Every change is written at once. */
final class Manifest {
  private static final String FORMAT = "1";

  /** Stored under their names in lower case. */
  enum Key {
    /** Where the folder was when its prefix was made. */
    FOLDER,
    /** Where the folder was last used. */
    HOST,
    TRANSACTIONAL_PREFIX,
    INPUT_TOPIC,
    INPUT_TOPIC_ID,
    DELIVERY,
    /** The name of the last stop's savepoint: the only one that the next stop may delete. */
    OWN_SAVEPOINT,
    /** A savepoint elsewhere, to go on from while the folder has no state of its own. */
    SEED,
    /** The last one that a user has named. It is used once. */
    NAMED_SAVEPOINT;

    String stored() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Path file;
  private final Properties values = new Properties();

  Manifest(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      values.load(new StringReader(TextFile.readString(file)));
    }
    values.putIfAbsent("format", FORMAT);
    if (!FORMAT.equals(values.getProperty("format"))) {
      throw new BadInputException(
          file,
          "was written by a later release of turnwise; run that one, or choose another --state-dir");
    }
  }

  Optional<String> get(Key key) {
    return Optional.ofNullable(values.getProperty(key.stored())).filter(value -> !value.isEmpty());
  }

  boolean has(Key key, String value) {
    return get(key).filter(value::equals).isPresent();
  }

  void set(Key key, String value) {
    if (!value.equals(values.setProperty(key.stored(), value))) {
      write();
    }
  }

  /** What brings back the present values. */
  Runnable undo() {
    Map<Object, Object> present = Map.copyOf(values);
    return () -> {
      values.clear();
      values.putAll(present);
      write();
    };
  }

  private void write() {
    AtomicFile.writeText(file, out -> values.store(out, "Kept by turnwise run."));
  }
}
