package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.Cursor;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sorts any number of segments: streams in the order that they first came in, each by time. */
final class SegmentSorter implements Cursor<JoinedSegment> {
  private final Map<String, Long> ranks = new HashMap<>();
  private final ExternalSorter<JoinedSegment> waiting =
      new ExternalSorter<>(
          JoinedSegment.CODEC,
          Comparator.comparing(
              JoinedSegment::joined,
              Comparator.comparingLong(JoinRecord::index).thenComparing(JoinRecord.BY_TIME)));
  private @Nullable Cursor<JoinedSegment> sorted;
  private long count;

  void add(String place, Segment segment) {
    long rank = ranks.computeIfAbsent(segment.stream(), stream -> count);
    JoinRecord key =
        new JoinRecord("", rank, count++, segment.stream(), segment.start(), segment.end(), 0);
    waiting.add(new JoinedSegment(key, place, segment));
  }

  /** Nothing may be added once this has been called. */
  @Override
  public @Nullable JoinedSegment next() {
    sorted = sorted == null ? waiting.sorted() : sorted;
    return sorted.next();
  }

  @Override
  public void close() {
    waiting.close();
  }
}
