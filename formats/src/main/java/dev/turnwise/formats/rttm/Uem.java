package dev.turnwise.formats.rttm;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.metrics.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The regions to score, from lines of {@code recording channel start end}. */
public final class Uem {
  private static final String SHAPE = "write RECORDING 1 START END";

  private final Map<String, List<Span>> regions = new HashMap<>();

  private Uem() {}

  public static Uem read(Path path) {
    Uem uem = new Uem();
    TextFile.forEachLine(path, uem::add);
    if (uem.regions.isEmpty()) {
      throw new BadInputException(path, "the UEM has no region; " + SHAPE);
    }
    return uem;
  }

  /** Empty if the file lacks the recording. */
  public List<Span> regions(String stream) {
    return Collections.unmodifiableList(regions.getOrDefault(Rttm.recording(stream), List.of()));
  }

  private void add(Line line) {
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
    regions.computeIfAbsent(recording, name -> new ArrayList<>()).add(new Span(start, end));
  }
}
