package dev.turnwise.cli.diarize;

import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.OutputEvent;
import java.util.List;

/**
 * What came of one item of the input.
 *
 * @param item the item itself, or its rejection if its stream refused it
 * @param repeats segments that were dropped as repeats; {@code late} and {@code clockRestarts}
 *     count the other kinds of disorder
 */
public record Outcome(
    Item item, List<OutputEvent> events, long repeats, long late, long clockRestarts) {
  static Outcome nothing(Item item) {
    return new Outcome(item, List.of(), 0, 0, 0);
  }
}
