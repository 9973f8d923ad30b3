package dev.turnwise.formats.rttm;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.metrics.Span;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The regions to score, from lines of {@code recording channel start end}. */
public final class Uem {
  private static final String SHAPE = "write RECORDING 1 START END";

  private final Map<String, Channels<Span>> regions = new HashMap<>();

  /** The same, under what is left of an audio file's path without its extension or its folder. */
  private final Map<String, Channels<Span>> byShortName = new HashMap<>();

  private Uem() {}

  public static Uem read(Path path) {
    Uem uem = new Uem();
    TextFile.forEachLine(path, uem::add);
    if (uem.regions.isEmpty()) {
      throw new BadInputException(path, "the UEM has no region; " + SHAPE);
    }
    return uem;
  }

  /** Those of all channels; empty if the file names neither the recording nor its audio file. */
  public List<Span> regions(String stream) {
    return channels(stream).all();
  }

  /** The regions by channel. */
  @Internal
  public Channels<Span> channels(String stream) {
    String name = Rttm.recording(stream);
    return regions.getOrDefault(name, byShortName.getOrDefault(name, new Channels<>()));
  }

  private void add(Line line) {
    if (RttmLine.isRemark(line)) {
      return;
    }
    List<String> fields = line.withoutComment().fields();
    int count = fields.size();
    if (count < 4) {
      throw line.error("the line has only %s of a UEM's 4 fields; %s".formatted(count, SHAPE));
    }
    if (fields.contains("<NA>")) {
      throw line.error("this is RTTM, not a UEM; " + SHAPE);
    }
    // From the right, because a recording's name may have spaces.
    double start = TimeField.parse(line, "start", fields.get(count - 2));
    double end = TimeField.parse(line, "end", fields.get(count - 1));
    if (end < start) {
      throw line.error("the region ends before it starts; give its end, not its duration");
    }
    String recording = Rttm.recording(String.join("_", fields.subList(0, count - 3)));
    String channel = fields.get(count - 3);
    Span region = new Span(start, end);
    regions.computeIfAbsent(recording, name -> new Channels<>()).add(channel, region);
    String bare = FileNames.withoutAudioExtension(recording);
    Stream.of(bare, FileNames.last(bare), FileNames.last(recording))
        .distinct()
        .forEach(
            name ->
                byShortName.computeIfAbsent(name, key -> new Channels<>()).add(channel, region));
  }
}
