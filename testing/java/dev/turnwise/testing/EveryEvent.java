package dev.turnwise.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.Word;
import java.util.List;

/**
 * Events of every kind, with every field set in one of them. A new kind fails each test that uses
 * these until it is listed here, and then those of the codecs and consumers that do not handle it.
 */
public final class EveryEvent {
  private static final List<Word> WORDS =
      List.of(
          new Word(1, 1.5, "Is"), new Word(1.5, 2, "it"), new Word(Double.NaN, Double.NaN, "9?"));

  private EveryEvent() {}

  public static List<InputEvent> input() {
    return ofEveryKind(
        InputEvent.class,
        List.of(
            new InputEvent.Segment("s", 1, 2.5, new float[] {1, 2}, 0.25, "a"),
            new InputEvent.Enroll("s", "Ada", new float[] {3, 4}),
            new InputEvent.Enroll("s", "Bo", new float[] {5, 6}, true),
            new InputEvent.Forget("s", "Bo"),
            new InputEvent.Configure("s", 2),
            new InputEvent.Caption("s", 1, 2.5, "Is it 9?", WORDS, "c"),
            new InputEvent.End("s")));
  }

  public static List<OutputEvent> output() {
    Summary.Speaker ada = new Summary.Speaker("Ada", 1.5, new float[] {3, 4});
    return ofEveryKind(
        OutputEvent.class,
        List.of(
            new OutputEvent.Label("s", 0, 1, 2.5, "spk1", 0.75, Double.NaN, true, false, "a"),
            new OutputEvent.Label("s", 1, 0, 1.5, "spk1", Double.NaN, -2.5, false, true, null, 1),
            new OutputEvent.Turn("s", 2, 1, 2.5, "spk1", 1),
            new OutputEvent.Merge("s", 3, "spk1", "Ada"),
            new OutputEvent.Caption("s", 4, "c", 1, 1, 2.5, "unknown", "Is it 9?", WORDS, true, 1),
            new Summary("s", 5, Summary.Reason.IDLE, List.of(ada))));
  }

  private static <E> List<E> ofEveryKind(Class<E> sealed, List<E> events) {
    assertThat(sealed.getPermittedSubclasses())
        .as("the kinds of %s, each of which needs an example in EveryEvent", sealed.getSimpleName())
        .allMatch(kind -> events.stream().anyMatch(kind::isInstance));
    return events;
  }
}
