package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.kaldi.SegmentLine;
import dev.turnwise.formats.kaldi.SegmentParser;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A segments file that has been checked. Only its recordings stay in memory; lines are read again.
 */
public final class SegmentsFile {
  private final FileBytes bytes;
  private final SegmentParser parser = new SegmentParser(this::text);
  private final double unitsPerSecond;
  private final boolean isJson;
  private final Map<String, Recording> recordings = new LinkedHashMap<>();
  private long lines;
  private boolean inOrder = true;
  private boolean hasKeys = true;
  private String firstKey = "";

  /** A recording. Where lines store the accents of its name differently, the first line counts. */
  public static final class Recording {
    private final String name;
    private long lines;
    private double lastStart = Double.NEGATIVE_INFINITY;

    private Recording(String name) {
      this.name = name;
    }

    public String name() {
      return name;
    }

    long lines() {
      return lines;
    }
  }

  public SegmentsFile(Location location) {
    this(location, 1);
  }

  SegmentsFile(Location location, double unitsPerSecond) {
    this.unitsPerSecond = unitsPerSecond;
    bytes = new FileBytes(location).rereadable();
    isJson = JsonSegments.isOne(bytes);
    read().drain(this::count);
    if (lines == 0) {
      throw new BadInputException(
          location, "lists no segment; write KEY RECORDING START END on each line");
    }
  }

  private void count(SegmentLine line) {
    Recording recording =
        recordings.computeIfAbsent(
            FileNames.composed(line.recording()), key -> new Recording(line.recording()));
    inOrder &= line.start() >= recording.lastStart;
    recording.lastStart = line.start();
    recording.lines++;
    // The lines of one audio file may all have its path for an id.
    hasKeys &= !line.key().isEmpty() && !(isJson && line.key().equals(firstKey));
    if (lines++ == 0) {
      firstKey = line.key();
    }
  }

  private TextFile text() {
    return TextFile.open(bytes.open(), bytes);
  }

  public Cursor<SegmentLine> read() {
    if (isJson) {
      return JsonSegments.read(bytes, unitsPerSecond);
    }
    TextFile text = text();
    return Cursors.of(
        () -> {
          for (Line line = text.next(); line != null; line = text.next()) {
            SegmentLine segment = parser.parse(line);
            if (segment != null) {
              return new SegmentLine(
                  segment.key(),
                  segment.recording(),
                  segment.start() / unitsPerSecond,
                  segment.end() / unitsPerSecond,
                  segment.number());
            }
          }
          return null;
        },
        text::close);
  }

  /** False for a manifest whose lines have no ids. */
  boolean hasKeys() {
    return hasKeys;
  }

  boolean hasKey(String key) {
    String wanted = FileNames.composed(key);
    try (Cursor<SegmentLine> all = read()) {
      for (SegmentLine line = all.next(); line != null; line = all.next()) {
        if (FileNames.composed(line.key()).equals(wanted)) {
          return true;
        }
      }
      return false;
    }
  }

  @Nullable Recording recording(String name) {
    return recordings.get(FileNames.composed(name));
  }

  /** The name of a line's recording, spelled as in that recording's first line. */
  String streamOf(SegmentLine line) {
    Recording recording = recording(line.recording());
    return recording == null ? line.recording() : recording.name();
  }

  public Collection<Recording> recordings() {
    return recordings.values();
  }

  long lines() {
    return lines;
  }

  /** Whether each recording's lines are in order of start. */
  boolean isInOrder() {
    return inOrder;
  }

  String firstKey() {
    return firstKey;
  }

  public Location location() {
    return bytes.location();
  }

  @Override
  public String toString() {
    return bytes.toString();
  }
}
