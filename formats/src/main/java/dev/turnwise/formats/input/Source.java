package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files that are read together: one alone, or all that share a segments file or a stream. */
record Source(List<EmbeddingFile> files, @Nullable SegmentsFile segments) {
  /** A source's items. */
  interface Reading extends Cursor<Item> {
    /** Whether {@link #next} will return without waiting for a pipe. */
    boolean isReady();

    /** How much of the source's {@link #size} is done. */
    long position();
  }

  /** Groups the files, in order of each group's first. All segments files are checked now. */
  static List<Source> plan(List<EmbeddingFile> files, Timing timing) {
    Map<Object, Source> sources = new LinkedHashMap<>();
    Map<String, Boolean> allVectors = new HashMap<>();
    Map<String, List<EmbeddingFile>> byFolder = new HashMap<>();
    files.forEach(
        file -> byFolder.computeIfAbsent(folderOf(file), key -> new ArrayList<>()).add(file));
    for (EmbeddingFile file : files) {
      Location segments =
          file.format() == Format.JSON
              ? null
              : timing.segments() != null ? timing.segments() : beside(file);
      Object group = file;
      if (segments != null) {
        group = List.of(segments.identity());
      } else if (file.format() == Format.NPY
          && allVectors.computeIfAbsent(
              folderOf(file), key -> areVectors(byFolder.getOrDefault(key, List.of())))) {
        group = folderOf(file);
      }
      sources
          .computeIfAbsent(
              group,
              key ->
                  new Source(
                      new ArrayList<>(), segments == null ? null : new SegmentsFile(segments)))
          .files()
          .add(file);
    }
    if (timing.segments() != null
        && sources.values().stream().allMatch(source -> source.segments() == null)) {
      throw new BadInputException(
          timing.segments(),
          "JSON events bring their own times, so this would not be used; leave out --segments");
    }
    return List.copyOf(sources.values());
  }

  private static String folderOf(EmbeddingFile file) {
    return file.location().folder().toString();
  }

  /** Whether a folder holds a file for each window, and not one for each recording. */
  private static boolean areVectors(List<EmbeddingFile> files) {
    return files.stream()
        .filter(file -> file.format() == Format.NPY)
        .allMatch(
            file -> {
              if (file.content().isPipe()) {
                return false;
              }
              Entry first = file.first();
              return first == null || first.naming() == Entry.Naming.VECTOR_FILE;
            });
  }

  private static @Nullable Location beside(EmbeddingFile file) {
    if (file.content().isPipe()) {
      return null;
    }
    Location folder = file.location().folder();
    String stem = Names.stem(file.location().name());
    Location found =
        Stream.of(
                stem + ".seg",
                stem + ".SEG",
                stem + ".segments",
                stem.toUpperCase(Locale.ROOT) + ".SEG",
                "segments",
                "SEGMENTS")
            .flatMap(name -> Stream.of(name, name + ".gz", name + ".GZ"))
            .map(folder::resolve)
            .filter(candidate -> candidate.kind() == Location.Kind.FILE)
            .findFirst()
            .orElse(null);
    if (found == null || (file.format() != Format.TABLE && file.format() != Format.NPZ)) {
      return found;
    }
    Entry first = file.first();
    // A broken first row does not show whether the table has times; with no id, it is taken to.
    boolean ownTimes =
        first == null
            || first.row().span() != null
            || (first.row().fault() != null && first.row().id() == null);
    return ownTimes ? null : found;
  }

  /** Whether only reading it tells which streams it has. */
  boolean namesItsOwnStreams() {
    Format format = files.get(0).format();
    return segments == null
        && (format == Format.JSON || format == Format.TABLE || format == Format.NPZ);
  }

  /** Stored bytes. */
  long size() {
    return files.stream().mapToLong(file -> file.content().size()).sum();
  }

  /** Reads as {@code a.ark and 2 other files}. */
  @Override
  public String toString() {
    return files.get(0)
        + (files.size() == 1
            ? ""
            : " and " + (files.size() - 1) + " other file" + (files.size() == 2 ? "" : "s"));
  }
}
