package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rows with the times of a segments file: one recording after another, each by start time.
 *
 * <p>The rows are read twice. The first reading matches their keys to lines. If they turn out to be
 * in order, as they usually are, the second passes them straight on; if not, it sorts them on disk.
 */
public final class SegmentedRows implements ItemReader {
  private final FileGroup group;
  private final SegmentsFile segments;
  private final Predicate<String> endsHere;
  private final ExternalSorter<JoinRecord> plan =
      new ExternalSorter<>(JoinRecord.CODEC, JoinRecord.BY_ROW);
  private final Map<String, Progress> streams = new HashMap<>();
  private final Comparator<JoinRecord> order =
      Comparator.<JoinRecord>comparingLong(joined -> progress(joined).firstRow)
          .thenComparing(JoinRecord.BY_TIME);
  private final ExternalSorter<JoinedSegment> waiting =
      new ExternalSorter<>(JoinedSegment.CODEC, Comparator.comparing(JoinedSegment::joined, order));
  private final ItemSink out;
  private final Cursor<KeyedRow> rows;
  private final Cursor<JoinRecord> planned;
  private final boolean inOrder;
  private final long size;
  private @Nullable Cursor<JoinedSegment> sorted;
  private long rowsRead;
  private long total;
  private long done;

  private static final class Progress {
    private long firstRow = Long.MAX_VALUE;
    private long left;
    private boolean begun;
  }

  /**
   * @param onlyStream the stream of all rows, whatever their lines say
   * @param endsHere true of a stream that no later file continues, and so gets its end here
   */
  public SegmentedRows(
      FileGroup group,
      SegmentsFile segments,
      @Nullable WindowGrid windows,
      @Nullable String onlyStream,
      Predicate<String> endsHere,
      ItemSink out) {
    this.out = out;
    this.group = group;
    this.segments = segments;
    this.endsHere = endsHere;
    size = group.size();
    group.files().forEach(file -> file.bytes().rereadable());
    try (SegmentsJoin join = new SegmentsJoin(group, segments, windows, out)) {
      join.match(joined -> schedule(onlyStream == null ? joined : joined.in(onlyStream)));
    } catch (BadInputException e) {
      plan.close();
      throw e;
    }
    inOrder = isInOrder();
    rows = Cursors.concat(group.files(), RowFile::rows);
    planned = plan.sorted();
  }

  private void schedule(JoinRecord joined) {
    plan.add(joined);
    Progress stream = streams.computeIfAbsent(joined.stream(), name -> new Progress());
    stream.firstRow = Math.min(stream.firstRow, joined.row());
    stream.left++;
    total++;
  }

  private Progress progress(JoinRecord joined) {
    return Objects.requireNonNull(streams.get(joined.stream()));
  }

  private boolean isInOrder() {
    Cursor<JoinRecord> all = plan.sorted();
    JoinRecord previous = all.next();
    for (JoinRecord joined = all.next();
        previous != null && joined != null;
        previous = joined, joined = all.next()) {
      if (order.compare(previous, joined) > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void advance() {
    for (long before = done; done == before && done < total; ) {
      JoinRecord joined = sorted == null ? planned.next() : null;
      if (joined != null) {
        take(joined);
      } else {
        sorted = sorted == null ? waiting.sorted() : sorted;
        pass(Objects.requireNonNull(sorted.next()));
      }
    }
  }

  private void take(JoinRecord joined) {
    KeyedRow keyed = null;
    for (; rowsRead <= joined.row(); rowsRead++) {
      keyed = rows.next();
    }
    if (keyed == null) {
      throw new BadInputException(
          group, "changed while it was read; run again when it is complete");
    }
    String place = keyed.row().place();
    try {
      Span span = new Span(joined.start(), joined.end());
      JoinedSegment segment =
          new JoinedSegment(joined, place, keyed.toSegment(joined.stream(), span));
      if (inOrder) {
        pass(segment);
      } else {
        waiting.add(segment);
      }
    } catch (RejectedEventException e) {
      boolean lineIsAtFault = e.reason() == Rejection.BAD_TIMES && keyed.row().fault() == null;
      String faulty = lineIsAtFault ? segments + ":" + joined.line() : place;
      out.rejected(faulty, e);
      countDone(joined, faulty);
    }
  }

  private void pass(JoinedSegment next) {
    progress(next.joined()).begun = true;
    out.event(next.place(), next.segment());
    countDone(next.joined(), next.place());
  }

  /** Ends the row's stream if this was its last row. */
  private void countDone(JoinRecord joined, String place) {
    Progress stream = progress(joined);
    done++;
    if (--stream.left == 0 && stream.begun && endsHere.test(joined.stream())) {
      out.event(place, new End(joined.stream()));
    }
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public long position() {
    return total == 0 ? size : (long) ((double) size * done / total);
  }

  @Override
  public void close() {
    rows.close();
    List.of(plan, waiting).forEach(ExternalSorter::close);
  }
}
