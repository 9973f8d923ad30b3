package dev.turnwise.formats.rttm;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.metrics.Span;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The turns of some RTTM files, by recording. A recording is found under a stream's name, whether
 * the file spells it with spaces or with underscores.
 */
public final class Rttm {
  private static final Pattern FILE_NAME = Pattern.compile("(?i)[^.].*\\.rttm(\\.gz)?");

  private final Map<String, Channels<SpeakerTurn>> turns = new TreeMap<>();
  private final Map<String, Channels<Span>> unscored = new HashMap<>();
  private final NavigableSet<String> scattered = new TreeSet<>();

  private Rttm() {}

  /** Reads files, and the {@code .rttm} files in and below folders. */
  public static Rttm read(List<Path> paths) {
    Rttm rttm = new Rttm();
    files(paths).forEach(rttm::add);
    return rttm;
  }

  /** The files that {@link #read} reads, each once. */
  public static List<Path> files(List<Path> paths) {
    Set<String> identities = new HashSet<>();
    return paths.stream()
        .flatMap(path -> Files.isDirectory(path) ? filesIn(path).stream() : Stream.of(path))
        .filter(file -> identities.add(Location.of(file).identity()))
        .toList();
  }

  /** The name under which {@link #recordings} lists a stream. */
  public static String recording(String stream) {
    return FieldNames.key(stream);
  }

  public NavigableSet<String> recordings() {
    return new TreeSet<>(turns.keySet());
  }

  /** The recordings whose turns were put together from several files. */
  public List<String> scattered() {
    return List.copyOf(scattered);
  }

  public boolean has(String stream) {
    return turns.containsKey(recording(stream));
  }

  /** Those of all channels, in the order of the files; empty if they lack the recording. */
  public List<SpeakerTurn> turns(String stream) {
    return channels(stream).all();
  }

  /** The turns by channel. */
  @Internal
  public Channels<SpeakerTurn> channels(String stream) {
    return turns.getOrDefault(recording(stream), new Channels<>());
  }

  /** The times that {@code NOSCORE} lines mark. */
  @Internal
  public Channels<Span> unscored(String stream) {
    return unscored.getOrDefault(recording(stream), new Channels<>());
  }

  private void add(Path file) {
    List<RttmLine> lines = new ArrayList<>();
    TextFile.forEachLine(
        file,
        line -> {
          RttmLine parsed = RttmLine.parse(line);
          if (parsed != null) {
            lines.add(parsed);
          }
        });
    boolean hasConfidences = lines.stream().anyMatch(RttmLine::hasConfidence);
    lines.stream()
        .filter(RttmLine::isTurn)
        .map(RttmLine::recording)
        .distinct()
        .filter(this::has)
        .map(Rttm::recording)
        .forEach(scattered::add);
    Map<String, String> names = new HashMap<>();
    for (RttmLine line : lines) {
      String name = names.computeIfAbsent(line.recording(), Rttm::recording);
      if (line.isTurn()) {
        turns
            .computeIfAbsent(name, key -> new Channels<>())
            .add(line.channel(), line.turn(hasConfidences));
      } else {
        unscored
            .computeIfAbsent(name, key -> new Channels<>())
            .add(line.channel(), new Span(line.start(), line.end()));
      }
    }
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          tree.filter(Files::isRegularFile)
              .filter(file -> FILE_NAME.matcher(file.getFileName().toString()).matches())
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new BadInputException(folder, "the folder has no .rttm file; name the files");
      }
      return files;
    } catch (IOException e) {
      throw InputFile.failure(folder, e);
    } catch (UncheckedIOException e) {
      throw InputFile.failure(folder, Objects.requireNonNull(e.getCause()));
    }
  }
}
