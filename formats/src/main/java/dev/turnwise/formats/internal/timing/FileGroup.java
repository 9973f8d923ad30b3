package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.formats.internal.rows.RowFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files that are read together: one alone, or all that share a segments file or a stream. */
public record FileGroup(List<RowFile> files, @Nullable SegmentsFile segments) {
  /**
   * Groups the files, in order of each group's first, and checks all segments files. Without {@code
   * givenSegments}, a segments file is looked for beside each file.
   *
   * @param oneStream whether all rows belong to one stream, and so are sorted or counted together
   */
  public static List<FileGroup> plan(
      List<RowFile> files, @Nullable Location givenSegments, boolean oneStream) {
    Map<Object, FileGroup> groups = new LinkedHashMap<>();
    Map<Object, Boolean> allVectors = new HashMap<>();
    Map<Object, List<RowFile>> kin =
        files.stream().collect(Collectors.groupingBy(FileGroup::kinOf));
    for (RowFile file : files) {
      // A pipe is not waited for unless an option depends on what it holds.
      boolean alone =
          (givenSegments == null && !oneStream && file.bytes().isPipe()) || file.holdsEvents();
      Location segments = alone ? null : givenSegments != null ? givenSegments : beside(file);
      Object shared = file;
      if (segments != null) {
        shared = List.of(segments.identity());
      } else if (!alone && oneStream) {
        shared = "all";
      } else if (!alone
          && file.reader().mayBeOneVector()
          && allVectors.computeIfAbsent(
              kinOf(file), key -> areVectors(kin.getOrDefault(key, List.of())))) {
        shared = kinOf(file);
      }
      groups
          .computeIfAbsent(
              shared,
              key ->
                  new FileGroup(
                      new ArrayList<>(),
                      segments == null ? null : new SegmentsFile(segments, file.unitsPerSecond())))
          .files()
          .add(file);
    }
    if (givenSegments != null
        && groups.values().stream().allMatch(group -> group.segments() == null)) {
      throw new BadInputException(
          givenSegments,
          "JSON events bring their own times, so this would not be used; leave out --segments");
    }
    return List.copyOf(groups.values());
  }

  /** The same for the files of one format in one folder. */
  private static Object kinOf(RowFile file) {
    return List.of(file.location().folder().toString(), file.reader());
  }

  /** Whether a folder holds a file for each window, and not one for each recording. */
  private static boolean areVectors(List<RowFile> files) {
    return files.stream()
        .allMatch(
            file -> {
              if (file.bytes().isPipe()) {
                return false;
              }
              KeyedRow first = file.first();
              return first == null || first.keyKind() == KeyedRow.KeyKind.VECTOR_FILE;
            });
  }

  private static @Nullable Location beside(RowFile file) {
    if (file.bytes().isPipe()) {
      return null;
    }
    Location folder = file.location().folder();
    String stem = FileNames.stem(file.location().name());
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
    if (found == null || !file.reader().mayHaveTimes()) {
      return found;
    }
    KeyedRow first = file.first();
    // A broken first row hides whether the file has times. If it has no id either, which a
    // segments file would need, assume that it has.
    boolean ownTimes =
        first == null
            || first.row().span() != null
            || (first.row().fault() != null && first.row().id() == null);
    return ownTimes ? null : found;
  }

  /** Whether its rows may name any stream, so that its streams are unknown until it is read. */
  public boolean namesItsOwnStreams() {
    return segments == null && files.get(0).reader().mayHaveTimes();
  }

  /** Whether a file can be read only once, as it comes. */
  boolean isLive() {
    return files.stream().anyMatch(file -> file.bytes().isLive());
  }

  /** Stored bytes. */
  public long size() {
    return files.stream().mapToLong(file -> file.bytes().size()).sum();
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
