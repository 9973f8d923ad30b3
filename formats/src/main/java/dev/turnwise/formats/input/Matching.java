package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.input.Entry.Naming;
import dev.turnwise.formats.input.SegmentsFile.Recording;
import dev.turnwise.formats.input.Timing.Windows;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.formats.text.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of a source its line of the segments file. Both may be in any order and of any
 * length, so both are sorted by what they have in common, and merged.
 */
final class Matching implements AutoCloseable {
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

  private final Source source;
  private final SegmentsFile segments;
  private final @Nullable Windows windows;
  private final Sorter<Slot> rows = new Sorter<>(Slot.CODEC, Slot.BY_KEY);
  private final Sorter<Slot> lines = new Sorter<>(Slot.CODEC, Slot.BY_KEY);
  private final Map<String, Long> rowsByKey = new LinkedHashMap<>();
  private final Map<String, Long> linesUsed = new LinkedHashMap<>();
  private final List<Item> notes = new ArrayList<>();
  private Rule rule = Rule.KEY;
  private @Nullable Entry first;
  private long rowCount;
  private long unlisted;

  Matching(Source source, SegmentsFile segments, @Nullable Windows windows) {
    this.source = source;
    this.segments = segments;
    this.windows = windows;
  }

  /** Passes on a slot for each row that is listed, and returns what the user should be told. */
  List<Item> match(Consumer<Slot> matched) {
    Cursors.concat(source.files(), EmbeddingFile::entries).drain(this::addRow);
    Entry sample = first;
    if (sample == null) {
      return notes;
    }
    checkCounts();
    addLines(sample);
    merge(matched);
    if (linesUsed.isEmpty()) {
      throw new BadInputException(
          segments,
          "lists none of the embeddings of %s: its keys are like %s, and theirs like %s; give the right file with --segments%s"
              .formatted(
                  source,
                  Line.quote(segments.firstKey()),
                  Line.quote(sample.key()),
                  sample.hasId() ? "" : ", or name the rows with --ids"));
    }
    noteWhatIsLeft(sample);
    return notes;
  }

  private void addRow(Entry entry) {
    long row = rowCount++;
    if (first == null) {
      first = entry;
      rule = ruleFor(entry);
    }
    String key =
        switch (rule) {
          case KEY -> entry.key();
          case FILE_NAME -> Names.last(entry.key());
          case RECORDING ->
              entry.naming() == Naming.MATRIX || segments.recording(entry.key()) != null
                  ? entry.key()
                  : Names.last(entry.key());
          case POSITION -> "";
        };
    if (rule == Rule.RECORDING) {
      rowsByKey.merge(key, 1L, Long::sum);
    }
    rows.add(Slot.ofRow(Names.composed(key), rule == Rule.POSITION ? row : entry.index(), row));
  }

  private Rule ruleFor(Entry entry) {
    String key = entry.key();
    boolean alone = holdsOneArray();
    boolean recording =
        segments.recording(key) != null || segments.recording(Names.last(key)) != null;
    return switch (entry.naming()) {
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
    return source.files().stream().filter(EmbeddingFile::isUsed).limit(2).count() == 1;
  }

  /** Without ids, only equal counts show that rows and lines belong together. */
  private void checkCounts() {
    if (rule == Rule.POSITION) {
      checkCount(String.valueOf(source), rowCount, segments.lines());
    }
    rowsByKey.forEach(
        (key, count) -> {
          Recording recording = segments.recording(key);
          if (recording != null) {
            checkCount(Line.quote(key) + " in " + source, count, recording.lines());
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

  private void addLines(Entry sample) {
    Map<String, Long> counts = new HashMap<>();
    Consumer<Slot> numbered =
        slot -> {
          String key = rule == Rule.POSITION ? "" : Names.composed(slot.stream());
          lines.add(slot.keyed(key, counts.merge(key, 1L, Long::sum) - 1));
        };
    Cursor<Slot> all =
        Cursors.map(
            segments.read(),
            line ->
                new Slot(
                    Names.composed(line.key()),
                    0,
                    0,
                    segments.streamOf(line),
                    line.start(),
                    line.end(),
                    line.number()));
    if (rule == Rule.KEY || rule == Rule.FILE_NAME) {
      all.drain(lines::add);
    } else if (sample.naming() == Naming.MATRIX) {
      // A matrix's windows are in order of time, whatever the order of the lines.
      try (Sorter<Slot> byTime = new Sorter<>(Slot.CODEC, Slot.BY_TIME)) {
        all.drain(byTime::add);
        byTime.sorted().drain(numbered);
      }
    } else {
      all.drain(numbered);
      if (!segments.isInOrder()) {
        note(
            "the lines are not in order of time and the rows have no ids, so row n took the times of line n; if that is wrong, name the rows (--ids)");
      }
    }
  }

  private void merge(Consumer<Slot> matched) {
    Comparator<Slot> same = Comparator.comparing(Slot::key).thenComparingLong(Slot::index);
    boolean byKey = rule == Rule.KEY || rule == Rule.FILE_NAME;
    Comparator<Slot> common = byKey ? Comparator.comparing(Slot::key) : same;
    Cursor<Slot> allRows = rows.sorted();
    Cursor<Slot> allLines = lines.sorted();
    Slot line = allLines.next();
    Slot following = allLines.next();
    Slot previous = null;
    for (Slot row = allRows.next(); row != null; previous = row, row = allRows.next()) {
      while (line != null && following != null && common.compare(following, row) <= 0) {
        checkAgree(line, following, same);
        line = following;
        following = allLines.next();
      }
      if (line == null || common.compare(line, row) != 0) {
        unlisted++;
      } else if (previous != null && same.compare(previous, row) == 0) {
        throw new BadInputException(
            source, "the key " + Line.quote(row.key()) + " has two embeddings; keep one");
      } else {
        Span span = byKey ? spanWithin(line, row.index()) : new Span(line.start(), line.end());
        linesUsed.merge(line.stream(), byKey && row.index() > 0 ? 0L : 1L, Long::sum);
        matched.accept(
            new Slot("", 0, row.row(), line.stream(), span.start(), span.end(), line.line()));
      }
    }
  }

  private void checkAgree(Slot line, Slot following, Comparator<Slot> same) {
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
  private Span spanWithin(Slot line, long index) {
    boolean matrices = first != null && first.naming() == Naming.MATRIX;
    if (index == 0 && (!matrices || windows == null)) {
      return new Span(line.start(), line.end());
    }
    if (windows == null) {
      throw new BadInputException(
          segments + ":" + line.line(),
          Line.quote(line.key())
              + " is a matrix in "
              + source
              + "; if it has one embedding for each window of this segment, add --window and --hop");
    }
    Span window = windows.span(line.start(), index);
    return window.start() < line.end()
        ? new Span(window.start(), Math.min(window.end(), line.end()))
        : window;
  }

  private void noteWhatIsLeft(Entry sample) {
    if (unlisted > 0) {
      note(
          "does not list %s of the %s embeddings of %s, which were left out"
              .formatted(unlisted, rowCount, source));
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
              .formatted(empty, source));
    }
    if (windows != null && !(rule == Rule.KEY && sample.naming() == Naming.MATRIX)) {
      note("gives the times, so --window and --hop were not used");
    }
  }

  private void note(String message) {
    notes.add(new Item.Note(segments.toString(), message));
  }

  long rowCount() {
    return rowCount;
  }

  @Override
  public void close() {
    rows.close();
    lines.close();
  }
}
