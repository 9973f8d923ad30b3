package dev.turnwise.cli.diarize;

import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.OutputEvent;
import java.util.List;

/**
 * What came of one item of the input.
 *
 * @param item the item itself, or its rejection if its stream refused it
 * @param repeats segments that were dropped as repeats; the other counts are of the other kinds of
 *     disorder
 * @param late negative where a segment that was counted as late is in order after all
 */
public record Outcome(
    Item item,
    List<OutputEvent> events,
    long repeats,
    long late,
    long clockRestarts,
    long outvoted) {
  /** With no segment outvoted. */
  public Outcome(Item item, List<OutputEvent> events, long repeats, long late, long clockRestarts) {
    this(item, events, repeats, late, clockRestarts, 0);
  }

  static Outcome nothing(Item item) {
    return new Outcome(item, List.of(), 0, 0, 0);
  }
}
