package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.input.Timing.Windows;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.Rejection;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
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
final class SegmentedRows implements Source.Reading {
  private final Source source;
  private final SegmentsFile segments;
  private final Predicate<String> endsHere;
  private final Sorter<Slot> plan = new Sorter<>(Slot.CODEC, Slot.BY_ROW);
  private final Map<String, Progress> streams = new HashMap<>();
  private final Comparator<Slot> order =
      Comparator.<Slot>comparingLong(slot -> progress(slot).firstRow).thenComparing(Slot.BY_TIME);
  private final Sorter<Placed> waiting =
      new Sorter<>(Placed.CODEC, Comparator.comparing(Placed::slot, order));
  private final Deque<Item> ready = new ArrayDeque<>();
  private final Cursor<Entry> rows;
  private final Cursor<Slot> slots;
  private final boolean inOrder;
  private final long size;
  private @Nullable Cursor<Placed> sorted;
  private long rowsRead;
  private long total;
  private long done;

  private static final class Progress {
    private long firstRow = Long.MAX_VALUE;
    private long left;
    private boolean begun;
  }

  /** {@code endsHere} tells the streams that no later source goes on with. */
  SegmentedRows(
      Source source, SegmentsFile segments, @Nullable Windows windows, Predicate<String> endsHere) {
    this.source = source;
    this.segments = segments;
    this.endsHere = endsHere;
    size = source.size();
    source.files().forEach(file -> file.content().rereadable());
    try (Matching matching = new Matching(source, segments, windows)) {
      ready.addAll(matching.match(this::schedule));
    } catch (BadInputException e) {
      plan.close();
      throw e;
    }
    inOrder = isInOrder();
    rows = Cursors.concat(source.files(), EmbeddingFile::entries);
    slots = plan.sorted();
  }

  private void schedule(Slot slot) {
    plan.add(slot);
    Progress stream = streams.computeIfAbsent(slot.stream(), name -> new Progress());
    stream.firstRow = Math.min(stream.firstRow, slot.row());
    stream.left++;
    total++;
  }

  private Progress progress(Slot slot) {
    return Objects.requireNonNull(streams.get(slot.stream()));
  }

  private boolean isInOrder() {
    Cursor<Slot> all = plan.sorted();
    Slot previous = all.next();
    for (Slot slot = all.next();
        previous != null && slot != null;
        previous = slot, slot = all.next()) {
      if (order.compare(previous, slot) > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public @Nullable Item next() {
    while (ready.isEmpty() && done < total) {
      Slot slot = sorted == null ? slots.next() : null;
      if (slot != null) {
        take(slot);
      } else {
        sorted = sorted == null ? waiting.sorted() : sorted;
        Placed placed = Objects.requireNonNull(sorted.next());
        pass(placed.slot(), new Item.Event(placed.place(), placed.segment()));
      }
    }
    return ready.poll();
  }

  private void take(Slot slot) {
    Entry entry = null;
    for (; rowsRead <= slot.row(); rowsRead++) {
      entry = rows.next();
    }
    if (entry == null) {
      throw new BadInputException(
          source, "changed while it was read; run again when it is complete");
    }
    Item item = entry.at(slot.stream(), new Span(slot.start(), slot.end()));
    if (!inOrder && item instanceof Item.Event event && event.event() instanceof Segment segment) {
      waiting.add(new Placed(slot, item.place(), segment));
    } else if (item instanceof Item.Rejected rejected
        && rejected.fault().reason() == Rejection.BAD_TIMES
        && entry.row().fault() == null) {
      pass(slot, new Item.Rejected(segments + ":" + slot.line(), rejected.fault()));
    } else {
      pass(slot, item);
    }
  }

  private void pass(Slot slot, Item item) {
    Progress stream = progress(slot);
    stream.begun |= item instanceof Item.Event;
    ready.add(item);
    done++;
    if (--stream.left == 0 && stream.begun && endsHere.test(slot.stream())) {
      ready.add(new Item.Event(item.place(), new End(slot.stream())));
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
    List.of(plan, waiting).forEach(Sorter::close);
  }
}
