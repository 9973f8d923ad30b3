package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.formats.internal.rows.KeyedRow.KeyKind;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rows that bring their own times, or follow each other as windows. They come in the file's order,
 * unless a stream's times go back in it: then one stream comes after another, each by start time.
 */
public final class TimedRows implements ItemReader {
  private final FileGroup group;
  private final RowFile file;
  private final @Nullable WindowGrid windows;
  private final @Nullable String onlyStream;
  private final ItemSink out;
  private final Recordings recordings = new Recordings();
  private final boolean live;
  private final Chunks chunks;
  private final @Nullable SegmentSorter sorter;
  private final Cursor<KeyedRow> rows;
  private final Map<String, Long> windowsSeen = new HashMap<>();
  private boolean hasTimes;

  /** The stream that is named after the current file or matrix, and so ends with it. */
  private @Nullable String current;

  /** {@code onlyStream} is the stream of all rows, whatever they say. */
  public TimedRows(
      FileGroup group, @Nullable WindowGrid windows, @Nullable String onlyStream, ItemSink out) {
    this.out = out;
    this.group = group;
    this.file = group.files().get(0);
    this.windows = windows;
    this.onlyStream = onlyStream;
    live = group.isLive();
    chunks = new Chunks(file, out);
    sorter = live || isInOrder() ? null : new SegmentSorter();
    rows = read(RowFile::rows);
  }

  private Cursor<KeyedRow> read(Function<RowFile, Cursor<KeyedRow>> reading) {
    Cursor<KeyedRow> all = Cursors.concat(group.files(), reading);
    return windows == null ? Cursors.map(all, KeyTimes::addTo) : all;
  }

  private boolean isInOrder() {
    Map<String, Double> lastStarts = new HashMap<>();
    try (Cursor<KeyedRow> all =
        Cursors.filter(read(RowFile::skim), keyed -> keyed.row().fault() == null)) {
      for (KeyedRow keyed; (keyed = all.next()) != null; ) {
        Span span = keyed.row().span();
        if (span == null) {
          return true;
        }
        Double last = lastStarts.put(streamOf(keyed), span.start());
        if (last != null && span.start() < last) {
          out.note(
              keyed.row().place(),
              "the times go back here, so the rows were sorted by start; if another recording begins, name each in a stream column");
          return false;
        }
      }
      return true;
    }
  }

  @Override
  public void advance() {
    for (KeyedRow keyed; (keyed = rows.next()) != null; ) {
      if (take(keyed)) {
        return;
      }
    }
    JoinedSegment next = sorter == null ? null : sorter.next();
    if (next == null) {
      endCurrent();
    } else {
      out.event(next.place(), next.segment());
    }
  }

  /** False if the row has to wait for the sort. */
  private boolean take(KeyedRow keyed) {
    TableRow row = keyed.row();
    String stream = streamOf(keyed);
    if (keyed.keyKind() == KeyKind.MATRIX && keyed.index() == 0) {
      endCurrent();
    }
    try {
      Segment segment = keyed.toSegment(stream, spanOf(keyed, stream));
      if (namedBy(row) == null && !stream.equals(current)) {
        endCurrent();
        current = stream;
      }
      if (sorter != null) {
        sorter.add(row.place(), segment);
        return false;
      }
      out.event(row.place(), segment);
    } catch (RejectedEventException e) {
      out.rejected(row.place(), e);
    }
    return true;
  }

  private @Nullable String namedBy(TableRow row) {
    if (onlyStream != null) {
      return onlyStream;
    }
    return row.audio() != null && chunks.include(row) ? null : recordings.of(row);
  }

  private String streamOf(KeyedRow keyed) {
    String named = namedBy(keyed.row());
    if (named != null) {
      return named;
    }
    if (keyed.keyKind() == KeyKind.MATRIX) {
      return keyed.key();
    }
    if (group.files().size() == 1) {
      return file.name();
    }
    int slash = file.name().lastIndexOf('/');
    return slash > 0
        ? file.name().substring(0, slash)
        : FileNames.composed(file.location().folder().name());
  }

  private Span spanOf(KeyedRow keyed, String stream) {
    TableRow row = keyed.row();
    Span own = row.span();
    if (own != null) {
      hasTimes = true;
      if (windows != null) {
        out.noteOnce(file.toString(), "has times of its own, so --window and --hop were not used");
      }
      out.noteDoubt(row);
      return own;
    }
    if (windows != null && !hasTimes) {
      long index = windowsSeen.merge(stream, 1L, Long::sum) - 1;
      if (index == 0 && KeyTimes.addTo(keyed).row().span() != null) {
        out.noteOnce(
            row.place(),
            "the keys hold WeSpeaker's times; leave out --window and --hop to use them");
      }
      return windows.span(
          0, keyed.keyKind() == KeyKind.MATRIX && onlyStream == null ? keyed.index() : index);
    }
    if (row.fault() != null) {
      throw row.fault();
    }
    if (hasTimes) {
      throw Rejection.MISSING_FIELD.because(
          "there is no start or no end, as other rows have; give both");
    }
    throw withoutTimes(group, keyed);
  }

  /** Refuses a file that has no times before any work is done, and not when it is reached. */
  public static void checkOwnTimes(FileGroup group) {
    RowFile file = group.files().get(0);
    KeyedRow first = file.bytes().isPipe() || file.holdsEvents() ? null : file.first();
    if (first != null
        && KeyTimes.addTo(first).row().span() == null
        && first.row().fault() == null) {
      // Reading on tells if the times are among the embeddings' values.
      file.rows().close();
      throw withoutTimes(group, first);
    }
  }

  private static BadInputException withoutTimes(FileGroup group, KeyedRow keyed) {
    int dimension = keyed.row().vector().length;
    String inFile = group.files().get(0).reader().howToAddTimes();
    String holds =
        keyed.keyKind() == KeyKind.MATRIX
            ? "holds matrices with "
                + dimension
                + " columns (acoustic features, or an embedding for each window)"
            : "holds vectors of " + dimension + " values";
    return new BadInputException(
        group,
        holds
            + " but no times; "
            + (inFile == null ? "" : inFile + ", or ")
            + "give --segments FILE, or --window S --hop S");
  }

  private void endCurrent() {
    if (current != null) {
      out.event(group.toString(), new End(current));
      current = null;
    }
  }

  @Override
  public boolean isReady() {
    return !live;
  }

  @Override
  public long position() {
    return file.bytes().position();
  }

  @Override
  public void close() {
    rows.close();
    if (sorter != null) {
      sorter.close();
    }
  }
}
