package dev.turnwise.formats.transcript;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.model.annotation.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The transcripts of some files and folders, each to be taken once, by its recording's name. */
@Internal
public final class Transcripts {
  /** Whisper writes several for each recording. Of those in a folder, the first here is read. */
  private static final List<String> BEST_FIRST = List.of("json", "ctm", "vtt", "srt", "stm");

  private final List<Path> files = new ArrayList<>();

  /** Each with its name. */
  private final Map<Transcript, String> unused = new LinkedHashMap<>();

  private final Map<String, Set<Transcript>> byName = new HashMap<>();

  /** By their other names: with the folder in front, or as talk for talk.en.vtt. */
  private final Map<String, Set<Transcript>> byAlias = new HashMap<>();

  /** How many of the input's streams have each name, less their folders. */
  private final Map<String, Integer> lastNames = new HashMap<>();

  private final int count;

  public Transcripts(List<Path> paths, @Nullable Charset charset, Consumer<String> notes) {
    paths.forEach(path -> files.addAll(Files.isDirectory(path) ? filesIn(path) : List.of(path)));
    for (Path file : new LinkedHashSet<>(files)) {
      Map<String, Transcript> found = TranscriptFile.read(file, charset, notes);
      String path = FileNames.stem(file.toAbsolutePath().normalize().toString().replace('\\', '/'));
      found.forEach(
          (recording, transcript) -> {
            String name = recording.isEmpty() ? FileNames.last(path) : recording;
            add(name, transcript);
            addAliases(found.size() == 1 ? List.of(name, path) : List.of(name), transcript);
          });
    }
    count = unused.size();
  }

  private static List<Path> filesIn(Path folder) {
    Map<String, Path> best = new TreeMap<>(FileNames.ORDER);
    Comparator<Path> rank = Comparator.comparing(file -> BEST_FIRST.indexOf(extension(file)));
    try (Stream<Path> all = Files.walk(folder)) {
      all.filter(file -> BEST_FIRST.contains(extension(file)))
          .filter(file -> !("/" + folder.relativize(file)).matches("(?s).*[/\\\\]\\..*"))
          .sorted(rank)
          .forEach(file -> best.putIfAbsent(FileNames.stem(file.toString()), file));
    } catch (IOException e) {
      throw InputFile.failure(folder, e);
    } catch (UncheckedIOException e) {
      throw InputFile.failure(folder, Objects.requireNonNull(e.getCause()));
    }
    if (best.isEmpty()) {
      throw new BadInputException(folder, "holds no transcript; " + TranscriptFile.CURE);
    }
    return List.copyOf(best.values());
  }

  private static String extension(Path file) {
    return FileNames.extension(file.toString());
  }

  private void add(String name, Transcript transcript) {
    unused.put(transcript, name);
    index(byName, name, transcript);
  }

  /** Each tail of each path, with ever fewer extensions. */
  private void addAliases(List<String> paths, Transcript transcript) {
    for (String path : paths) {
      for (String whole = "", less = "/" + path; !less.equals(whole); less = FileNames.stem(less)) {
        whole = less;
        for (int at = whole.indexOf('/'); at >= 0; at = whole.indexOf('/', at + 1)) {
          index(byAlias, whole.substring(at + 1), transcript);
        }
      }
    }
  }

  private static void index(Map<String, Set<Transcript>> map, String name, Transcript transcript) {
    map.computeIfAbsent(Rttm.recording(name), key -> new LinkedHashSet<>()).add(transcript);
  }

  public List<Path> files() {
    return files;
  }

  public int count() {
    return count;
  }

  /** Those that have not been taken, each with its name. */
  public Map<Transcript, String> unused() {
    return unused;
  }

  /**
   * Null if there is none, or if it has been taken.
   *
   * @param streams all of the input's that are known; asked only if the name does not decide
   */
  public @Nullable Transcript take(String stream, Supplier<Set<String>> streams) {
    Transcript found = named(stream);
    if (found == null && stream.matches("(?s).+-\\d")) {
      splitChannels(stream.substring(0, stream.length() - 2));
      found = named(stream);
    }
    Transcript namesake = found == null ? named(FileNames.last(stream)) : null;
    if (namesake != null && isOnly(stream, streams.get())) {
      found = namesake;
    }
    if (found == null && count == 1 && unused.size() == 1 && streams.get().size() <= 1) {
      found = unused.keySet().iterator().next();
    }
    return unused.remove(found) == null ? null : found;
  }

  /** Whether no other stream has its name but for the folder. */
  private boolean isOnly(String stream, Set<String> streams) {
    if (lastNames.isEmpty()) {
      streams.forEach(name -> lastNames.merge(FileNames.last(name), 1, Integer::sum));
    }
    return lastNames.getOrDefault(FileNames.last(stream), 1) == 1;
  }

  private @Nullable Transcript named(String stream) {
    String name = Rttm.recording(stream);
    Set<Transcript> found = byName.getOrDefault(name, byAlias.getOrDefault(name, Set.of()));
    return found.size() == 1 ? found.iterator().next() : null;
  }

  /** Names its channels as --channels split names those of the audio. */
  private void splitChannels(String recording) {
    Transcript whole = named(recording);
    List<Transcript> channels = whole == null ? List.of() : whole.byChannel();
    if (channels.size() > 1 && unused.remove(whole) != null) {
      for (int i = 0; i < channels.size(); i++) {
        add(recording + "-" + (i + 1), channels.get(i));
      }
    }
  }
}
