package dev.turnwise.cli.diarize;

import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.model.ModelFit;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.Diarizer;
import java.util.List;
import java.util.function.BiConsumer;

/** One pass of a diarizer over an input, which shows its progress and tells of every problem. */
@Internal
public record DiarizingPass(Diarizer diarizer, EventReader reader, InputProblems problems) {
  /**
   * Reads the input to its end.
   *
   * @param task the progress bar's name
   * @param accepted takes each event that was not rejected, with the events that answer it
   * @param caughtUp runs whenever all that a pipe has sent so far may have been answered
   */
  public void run(
      String task, BiConsumer<InputEvent, List<OutputEvent>> accepted, Runnable caughtUp) {
    Disorder disorder = new Disorder();
    Census census = new Census();
    ModelFit fit = new ModelFit(diarizer.model());
    BiConsumer<InputEvent, List<OutputEvent>> counted =
        (event, answers) -> {
          census.accept(event);
          if (event instanceof InputEvent.Segment segment) {
            fit.add(segment.embedding());
          }
          accepted.accept(event, answers);
        };
    try (Progress progress = reader.isLive() ? null : Progress.ofBytes(task, reader.size())) {
      new Pipeline(diarizer, reader, Runtime.getRuntime().availableProcessors())
          .run(
              disorder.andThen(outcome -> passOn(outcome, counted)),
              progress == null ? position -> caughtUp.run() : progress::advanceTo);
    }
    problems.say(census.summary());
    census.doubt().ifPresent(problems::say);
    fit.doubt().ifPresent(problems::say);
    disorder.summary().forEach(problems::say);
  }

  private void passOn(Outcome outcome, BiConsumer<InputEvent, List<OutputEvent>> accepted) {
    InputEvent event = problems.eventOf(outcome.item());
    if (event != null) {
      accepted.accept(event, outcome.events());
    }
  }
}
