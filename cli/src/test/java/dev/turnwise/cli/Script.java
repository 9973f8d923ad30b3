package dev.turnwise.cli;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import java.util.List;
import java.util.function.Consumer;

/** Plays one stream's output events to whatever shows them. */
public final class Script {
  private final String stream;
  private final Consumer<OutputEvent> audience;
  private long seq;

  public Script(String stream, Consumer<OutputEvent> audience) {
    this.stream = stream;
    this.audience = audience;
  }

  public Script label(double start, double end, String speaker) {
    return play(new Label(stream, seq++, start, end, speaker, 0.9, Double.NaN, false, false, null));
  }

  public Script turn(double start, double end, String speaker) {
    return play(new Turn(stream, seq++, start, end, speaker));
  }

  /** A label, and the turn that settles it. */
  public Script speak(double start, double end, String speaker) {
    return label(start, end, speaker).turn(start, end, speaker);
  }

  public Script merge(String speaker, String into) {
    return play(new Merge(stream, seq++, speaker, into));
  }

  public Script end(Summary.Speaker... speakers) {
    play(new Summary(stream, seq, Summary.Reason.END, List.of(speakers)));
    seq = 0;
    return this;
  }

  private Script play(OutputEvent event) {
    audience.accept(event);
    return this;
  }
}
