package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.formats.internal.rows.KeyedRow.KeyKind;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.internal.timing.SegmentsFile.Recording;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.formats.text.Line;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of a group of files its line of the segments file. Both may be in any order and of
 * any length, so both are sorted by what they have in common, and merged.
 */
final class SegmentsJoin implements AutoCloseable {
  /** What rows and lines have in common. */
  private enum Rule {
    /** The row's id, or its file's path in the folder, is the line's key. */
    KEY,
    /** The name of the row's file is the line's key. */
    FILE_NAME,
    /** Row n of a matrix or file is line n of the recording of that name. */
    RECORDING,
    /** Row n is line n. */
    POSITION
  }

  private final FileGroup group;
  private final SegmentsFile segments;
  private final @Nullable WindowGrid windows;
  private final ExternalSorter<JoinRecord> rows =
      new ExternalSorter<>(JoinRecord.CODEC, JoinRecord.BY_KEY);
  private final ExternalSorter<JoinRecord> lines =
      new ExternalSorter<>(JoinRecord.CODEC, JoinRecord.BY_KEY);
  private final Map<String, Long> rowsByKey = new LinkedHashMap<>();
  private final Map<String, Long> linesUsed = new LinkedHashMap<>();
  private final ItemSink out;
  private Rule rule = Rule.KEY;
  private @Nullable KeyedRow first;
  private long rowCount;
  private long unlisted;

  SegmentsJoin(FileGroup group, SegmentsFile segments, @Nullable WindowGrid windows, ItemSink out) {
    this.out = out;
    this.group = group;
    this.segments = segments;
    this.windows = windows;
  }

  /** Passes on a record for each row that has a line, and notes what was left out. */
  void match(Consumer<JoinRecord> matched) {
    Cursors.concat(group.files(), RowFile::rows).drain(this::addRow);
    KeyedRow sample = first;
    if (sample == null) {
      return;
    }
    checkCounts();
    addLines(sample);
    merge(matched);
    if (linesUsed.isEmpty()) {
      throw new BadInputException(
          segments,
          "lists none of the embeddings of %s: its keys are like %s, and theirs like %s; give the right file with --segments%s"
              .formatted(
                  group,
                  Line.quote(segments.firstKey()),
                  Line.quote(sample.key()),
                  sample.hasId() ? "" : ", or name the rows with --ids"));
    }
    noteWhatIsLeft(sample);
  }

  private void addRow(KeyedRow keyed) {
    long row = rowCount++;
    if (first == null) {
      first = keyed;
      rule = ruleFor(keyed);
    }
    String key =
        switch (rule) {
          case KEY -> keyed.key();
          case FILE_NAME -> FileNames.last(keyed.key());
          case RECORDING ->
              keyed.keyKind() == KeyKind.MATRIX || segments.recording(keyed.key()) != null
                  ? keyed.key()
                  : FileNames.last(keyed.key());
          case POSITION -> "";
        };
    if (rule == Rule.RECORDING) {
      rowsByKey.merge(key, 1L, Long::sum);
    }
    rows.add(
        JoinRecord.ofRow(
            FileNames.composed(key), rule == Rule.POSITION ? row : keyed.index(), row));
  }

  private Rule ruleFor(KeyedRow keyed) {
    String key = keyed.key();
    boolean alone = holdsOneArray();
    boolean recording =
        segments.recording(key) != null || segments.recording(FileNames.last(key)) != null;
    if (!segments.hasKeys()) {
      return recording
              && keyed.keyKind() != KeyKind.ID
              && (!alone || keyed.keyKind() == KeyKind.MATRIX)
          ? Rule.RECORDING
          : Rule.POSITION;
    }
    return switch (keyed.keyKind()) {
      case ID -> Rule.KEY;
      case MATRIX ->
          recording && (windows == null || !segments.hasKey(key)) ? Rule.RECORDING : Rule.KEY;
      case ROWS_FILE ->
          alone && (!recording || segments.recordings().size() == 1)
              ? Rule.POSITION
              : Rule.RECORDING;
      case VECTOR_FILE -> {
        if (segments.hasKey(key)) {
          yield Rule.KEY;
        }
        yield recording
            ? Rule.RECORDING
            : alone && segments.lines() == 1 ? Rule.POSITION : Rule.FILE_NAME;
      }
    };
  }

  private boolean holdsOneArray() {
    return group.files().stream().filter(RowFile::isUsed).limit(2).count() == 1;
  }

  /** Without ids, only equal counts show that rows and lines belong together. */
  private void checkCounts() {
    if (rule == Rule.POSITION) {
      checkCount(String.valueOf(group), rowCount, segments.lines());
    }
    rowsByKey.forEach(
        (key, count) -> {
          Recording recording = segments.recording(key);
          if (recording != null) {
            checkCount(Line.quote(key) + " in " + group, count, recording.lines());
          }
        });
  }

  private void checkCount(String what, long rowsFound, long linesFound) {
    if (rowsFound != linesFound) {
      throw new BadInputException(
          segments,
          "has %s segments for %s, which has %s rows and no ids for them; give one line for each row, or name the rows (--ids)"
              .formatted(linesFound, what, rowsFound));
    }
  }

  private void addLines(KeyedRow sample) {
    Map<String, Long> counts = new HashMap<>();
    Consumer<JoinRecord> numbered =
        item -> {
          String key = rule == Rule.POSITION ? "" : FileNames.composed(item.stream());
          lines.add(item.withKey(key, counts.merge(key, 1L, Long::sum) - 1));
        };
    Cursor<JoinRecord> all =
        Cursors.map(
            segments.read(),
            line ->
                new JoinRecord(
                    FileNames.composed(line.key()),
                    0,
                    0,
                    segments.streamOf(line),
                    line.start(),
                    line.end(),
                    line.number()));
    if (rule == Rule.KEY || rule == Rule.FILE_NAME) {
      all.drain(lines::add);
    } else if (sample.keyKind() == KeyKind.MATRIX) {
      // A matrix's windows are in order of time, whatever the order of the lines.
      try (ExternalSorter<JoinRecord> byTime =
          new ExternalSorter<>(JoinRecord.CODEC, JoinRecord.BY_TIME)) {
        all.drain(byTime::add);
        byTime.sorted().drain(numbered);
      }
    } else {
      all.drain(numbered);
      if (!segments.hasKeys() && sample.keyKind() == KeyKind.ID) {
        note(
            "the lines have no ids, so row n took the times of line n; if that is wrong, give each line its row's id");
      } else if (!segments.isInOrder()) {
        note(
            "the lines are not in order of time and the rows have no ids, so row n took the times of line n; if that is wrong, name the rows (--ids)");
      }
    }
  }

  private void merge(Consumer<JoinRecord> matched) {
    Comparator<JoinRecord> same =
        Comparator.comparing(JoinRecord::key).thenComparingLong(JoinRecord::index);
    boolean byKey = rule == Rule.KEY || rule == Rule.FILE_NAME;
    Comparator<JoinRecord> common = byKey ? Comparator.comparing(JoinRecord::key) : same;
    Cursor<JoinRecord> allRows = rows.sorted();
    Cursor<JoinRecord> allLines = lines.sorted();
    JoinRecord line = allLines.next();
    JoinRecord following = allLines.next();
    JoinRecord previous = null;
    for (JoinRecord row = allRows.next(); row != null; previous = row, row = allRows.next()) {
      while (line != null && following != null && common.compare(following, row) <= 0) {
        checkAgree(line, following, same);
        line = following;
        following = allLines.next();
      }
      if (line == null || common.compare(line, row) != 0) {
        unlisted++;
      } else if (previous != null && same.compare(previous, row) == 0) {
        throw new BadInputException(
            group, "the key " + Line.quote(row.key()) + " has two embeddings; keep one");
      } else {
        Span span = byKey ? spanWithin(line, row.index()) : new Span(line.start(), line.end());
        linesUsed.merge(line.stream(), byKey && row.index() > 0 ? 0L : 1L, Long::sum);
        matched.accept(
            new JoinRecord("", 0, row.row(), line.stream(), span.start(), span.end(), line.line()));
      }
    }
  }

  private void checkAgree(JoinRecord line, JoinRecord following, Comparator<JoinRecord> same) {
    if (same.compare(line, following) == 0
        && (!line.stream().equals(following.stream())
            || line.start() != following.start()
            || line.end() != following.end())) {
      throw new BadInputException(
          segments + ":" + following.line(),
          "the key "
              + Line.quote(line.key())
              + " has other times in line "
              + line.line()
              + "; keep one of them");
    }
  }

  /** A matrix under a segment's key holds the windows of that stretch of speech. */
  private Span spanWithin(JoinRecord line, long index) {
    boolean matrices = first != null && first.keyKind() == KeyKind.MATRIX;
    if (index == 0 && (!matrices || windows == null)) {
      return new Span(line.start(), line.end());
    }
    if (windows == null) {
      throw new BadInputException(
          segments + ":" + line.line(),
          Line.quote(line.key())
              + " is a matrix in "
              + group
              + "; if it has one embedding for each window of this segment, add --window and --hop");
    }
    Span window = windows.span(line.start(), index);
    return window.start() < line.end()
        ? new Span(window.start(), Math.min(window.end(), line.end()))
        : window;
  }

  private void noteWhatIsLeft(KeyedRow sample) {
    if (unlisted > 0) {
      note(
          "does not list %s of the %s embeddings of %s, which were left out"
              .formatted(unlisted, rowCount, group));
    }
    long empty =
        segments.recordings().stream()
            .filter(recording -> linesUsed.containsKey(recording.name()))
            .mapToLong(
                recording -> recording.lines() - linesUsed.getOrDefault(recording.name(), 0L))
            .sum();
    if (empty > 0) {
      note(
          "%s of its lines are repeats or have no embedding in %s, and were left out"
              .formatted(empty, group));
    }
    if (windows != null && !(rule == Rule.KEY && sample.keyKind() == KeyKind.MATRIX)) {
      note("gives the times, so --window and --hop were not used");
    }
  }

  private void note(String message) {
    out.note(segments.toString(), message);
  }

  @Override
  public void close() {
    rows.close();
    lines.close();
  }
}
