package dev.turnwise.cli.report;

import dev.turnwise.formats.input.AudioFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the recording that a page can play for each stream: one in its folder, or below it. */
final class Players {
  private final Path folder;
  private final Function<String, @Nullable Path> inputs;
  private final Map<String, String> beside = new HashMap<>();

  /** The inputs give the file that a stream was read from, if that was audio. */
  Players(Path page, Function<String, @Nullable Path> inputs) {
    this.folder = Objects.requireNonNull(page.toAbsolutePath().normalize().getParent());
    this.inputs = inputs;
    Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(AudioFile::hasExtension)
        .sorted()
        .forEach(name -> beside.putIfAbsent(AudioFile.stem(name), name));
  }

  /** The steps of the path from the page; none if no recording is known. */
  List<String> pathTo(String stream) {
    Path input = inputs.apply(stream);
    if (input == null) {
      return Stream.ofNullable(beside.get(stream)).toList();
    }
    // A page gets passed on, so it names no folder outside its own.
    Path file = input.toAbsolutePath().normalize();
    int from = file.startsWith(folder) ? folder.getNameCount() : file.getNameCount() - 1;
    return IntStream.range(from, file.getNameCount())
        .mapToObj(i -> file.getName(i).toString())
        .toList();
  }
}
