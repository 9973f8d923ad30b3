package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.kaldi.ScpEntry;
import dev.turnwise.formats.kaldi.ScpFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/**
 * Sees to it that an embedding is read once. Kaldi leaves an archive, its index, and often an index
 * of all archives as well: the largest index is kept, and whatever it covers is dropped.
 */
final class KaldiIndexes {
  private final List<EmbeddingFile> files;
  private final Map<String, Location> archives = new LinkedHashMap<>();
  private final List<Index> indexes = new ArrayList<>();

  /** An {@code .scp} file, with the {@link Location#identity} of each archive that it points to. */
  private record Index(EmbeddingFile file, Set<String> archives, long lines) {}

  KaldiIndexes(List<EmbeddingFile> files) {
    this.files = files;
    for (EmbeddingFile file : files) {
      if (file.format() == Format.SCP && !file.stored().bytes().isPipe()) {
        Set<String> used = new HashSet<>();
        long lines = scan(file, (archive, offset) -> used.add(archive));
        indexes.add(new Index(file, used, lines));
      }
    }
    indexes.sort(Comparator.comparingLong(Index::lines).reversed());
  }

  List<Location> archives() {
    return List.copyOf(archives.values());
  }

  List<EmbeddingFile> withoutRepeats() {
    List<Index> kept = new ArrayList<>();
    Set<EmbeddingFile> dropped = new HashSet<>();
    Map<Index, Map<String, long[]>> offsets = new HashMap<>();
    for (Index index : indexes) {
      boolean covered =
          kept.stream()
              .filter(other -> !Collections.disjoint(other.archives(), index.archives()))
              .anyMatch(
                  other -> covers(offsets.computeIfAbsent(other, this::offsets), offsets(index)));
      if (covered) {
        dropped.add(index.file());
      } else {
        kept.add(index);
      }
    }
    return files.stream()
        .filter(file -> !dropped.contains(file))
        .filter(
            file ->
                file.format() != Format.ARK || !archives.containsKey(file.location().identity()))
        .toList();
  }

  private static boolean covers(Map<String, long[]> all, Map<String, long[]> some) {
    return some.entrySet().stream()
        .allMatch(
            archive -> {
              long[] known = all.get(archive.getKey());
              return known != null
                  && Arrays.stream(archive.getValue())
                      .allMatch(offset -> Arrays.binarySearch(known, offset) >= 0);
            });
  }

  private Map<String, long[]> offsets(Index index) {
    Map<String, LongStream.Builder> found = new HashMap<>();
    scan(
        index.file(),
        (archive, offset) ->
            found.computeIfAbsent(archive, key -> LongStream.builder()).add(offset));
    Map<String, long[]> sorted = new HashMap<>();
    found.forEach((archive, offsets) -> sorted.put(archive, offsets.build().sorted().toArray()));
    return sorted;
  }

  /** Gives each line's archive and offset, and returns the number of lines. */
  private long scan(EmbeddingFile index, BiConsumer<String, Long> action) {
    Map<String, String> identities = new HashMap<>();
    long[] lines = {0};
    try {
      index
          .stored()
          .text()
          .drain(
              line -> {
                ScpEntry entry = ScpEntry.parse(line);
                String identity =
                    identities.computeIfAbsent(
                        entry.file(), path -> register(ScpFile.find(index.location(), path, line)));
                action.accept(identity, entry.offset());
                lines[0]++;
              });
    } catch (BadInputException e) {
      if (lines[0] > 0 || !index.stored().inFolder() || !NoEmbeddings.caused(e)) {
        throw e;
      }
    }
    return lines[0];
  }

  private String register(Location archive) {
    String identity = archive.identity();
    archives.putIfAbsent(identity, archive);
    return identity;
  }
}
