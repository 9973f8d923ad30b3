package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.table.TableRow;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names one file's streams after what its rows call their recordings. */
public final class Recordings {
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, String> byPath = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Null if the row names no recording. */
  public @Nullable String of(TableRow row) {
    String stream = row.stream();
    if (stream != null) {
      return spellings.computeIfAbsent(FileNames.composed(stream), key -> stream);
    }
    String audio = row.audio();
    return audio == null ? null : byPath.computeIfAbsent(FileNames.composed(audio), this::unused);
  }

  /** The file's name, as NeMo takes it; or its path, if another file has that name. */
  private String unused(String path) {
    String name = FileNames.last(FileNames.withoutAudioExtension(path));
    return taken.add(name) ? name : path;
  }
}
