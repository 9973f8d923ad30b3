package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The times in WeSpeaker's keys, as in {@code talk-00002000-00016500-00000075-00000225}: the
 * recording, a stretch of speech in milliseconds, and a window in frames of 10 ms from its start.
 */
final class KeyTimes {
  private static final Pattern KEY =
      Pattern.compile("(.+)-(\\d{8,9})-(\\d{8,9})-(\\d{8})-(\\d{8})");
  private static final int FRAME_MS = 10;

  private KeyTimes() {}

  /**
   * The row with the stream and the times of its id; as it is, if it has its own or that has none.
   */
  static KeyedRow addTo(KeyedRow keyed) {
    TableRow row = keyed.row();
    Matcher key = row.span() == null && row.id() != null ? KEY.matcher(row.id()) : null;
    if (key == null || !key.matches()) {
      return keyed;
    }
    long speech = Long.parseLong(key.group(2));
    long start = speech + FRAME_MS * Long.parseLong(key.group(4));
    long end = speech + FRAME_MS * Long.parseLong(key.group(5));
    // Kaldi's keys look alike but count otherwise, so that their windows would outlast the speech.
    if (end > Long.parseLong(key.group(3)) + 2 * FRAME_MS) {
      return keyed;
    }
    TableRow timed =
        new TableRow(
            row.place(),
            row.vector(),
            row.id(),
            key.group(1),
            row.speaker(),
            new Span(start / 1000.0, end / 1000.0),
            row.variance(),
            row.fault());
    return new KeyedRow(keyed.keyKind(), keyed.key(), keyed.index(), timed);
  }
}
