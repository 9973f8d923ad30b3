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
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows that bring their own times, or follow each other as windows; in the file's order. */
public final class TimedRows implements ItemReader {
  private final FileGroup group;
  private final RowFile file;
  private final @Nullable WindowGrid windows;
  private final Cursor<KeyedRow> rows;
  private final ItemSink out;
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, Long> windowsSeen = new HashMap<>();

  /** The stream that is named after the current file or matrix, and so ends with it. */
  private @Nullable String current;

  private boolean warned;

  public TimedRows(FileGroup group, @Nullable WindowGrid windows, ItemSink out) {
    this.out = out;
    this.group = group;
    this.file = group.files().get(0);
    this.windows = windows;
    this.rows = Cursors.concat(group.files(), RowFile::rows);
  }

  @Override
  public void advance() {
    KeyedRow keyed = rows.next();
    if (keyed == null) {
      endCurrent();
    } else {
      take(keyed);
    }
  }

  private void take(KeyedRow keyed) {
    TableRow row = keyed.row();
    String named = row.stream();
    String stream =
        named != null
            ? spellings.computeIfAbsent(FileNames.composed(named), key -> named)
            : streamOf(keyed);
    if (keyed.keyKind() == KeyKind.MATRIX && keyed.index() == 0) {
      endCurrent();
    }
    Span span = spanOf(keyed, stream);
    try {
      Segment segment = keyed.toSegment(stream, span);
      if (named == null && !stream.equals(current)) {
        endCurrent();
        current = stream;
      }
      out.event(row.place(), segment);
    } catch (RejectedEventException e) {
      out.rejected(row.place(), e);
    }
  }

  private String streamOf(KeyedRow keyed) {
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
    Span own = keyed.row().span();
    if (own != null) {
      if (windows != null && !warned) {
        warned = true;
        out.note(file.toString(), "has times of its own, so --window and --hop were not used");
      }
      return own;
    }
    if (windows != null) {
      return windows.span(
          0,
          keyed.keyKind() == KeyKind.MATRIX
              ? keyed.index()
              : windowsSeen.merge(stream, 1L, Long::sum) - 1);
    }
    if (keyed.row().fault() != null) {
      return new Span(0, 0);
    }
    throw withoutTimes(group, keyed);
  }

  /** Refuses a file that has no times before any work is done, and not when it is reached. */
  public static void checkOwnTimes(FileGroup group) {
    RowFile file = group.files().get(0);
    KeyedRow first = file.reader().holdsEvents() || file.bytes().isPipe() ? null : file.first();
    if (first != null && first.row().span() == null && first.row().fault() == null) {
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
    return !file.bytes().isPipe();
  }

  @Override
  public long position() {
    return file.bytes().position();
  }

  @Override
  public void close() {
    rows.close();
  }
}
