package dev.turnwise.cli.diarize;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.OfflineDiarizer;
import java.util.function.Consumer;

/**
 * Gives each stream its second pass when it has ended. The live pass still runs first, since it is
 * what finds and tells the input's problems with their places.
 */
final class OfflinePass {
  private final OfflineDiarizer diarizer;
  private final int minSpeakers;
  private final Consumer<OutputEvent> out;
  private int tooFew;
  private String firstWithTooFew = "";

  OfflinePass(OfflineDiarizer diarizer, int minSpeakers, Consumer<OutputEvent> out) {
    this.diarizer = diarizer;
    this.minSpeakers = minSpeakers;
    this.out = out;
  }

  void run(DiarizingPass live, Runnable caughtUp) {
    try (SpooledStreams streams = new SpooledStreams(this::diarize)) {
      live.run("diarize", (event, answers) -> streams.add(event), caughtUp);
    }
    if (tooFew > 0) {
      live.problems()
          .say(
              "%s (first '%s') had fewer speakers than --min-speakers: there is too little speech for more, or several share a name"
                  .formatted(Text.count(tooFew, "stream"), firstWithTooFew));
    }
  }

  private void diarize(String stream, Iterable<InputEvent> events) {
    diarizer.diarize(stream, events, out.andThen(this::count));
  }

  private void count(OutputEvent event) {
    if (minSpeakers > 1
        && event instanceof OutputEvent.Summary summary
        && summary.speakers().size() < minSpeakers
        && tooFew++ == 0) {
      firstWithTooFew = summary.stream();
    }
  }
}
