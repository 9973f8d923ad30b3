package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.formats.text.Seconds;

/** Times for rows that have none: windows of one length, a hop apart; in seconds. */
public record WindowGrid(double length, double hop) {
  /** Window number {@code index}, from 0, if the first starts at {@code origin}. */
  Span span(double origin, long index) {
    double start = Seconds.plus(origin, index, hop);
    return new Span(start, Seconds.plus(start, 1, length));
  }
}
