package dev.turnwise.model.stream;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.internal.cluster.offline.Recording;
import dev.turnwise.model.internal.cluster.offline.SecondPass;
import dev.turnwise.model.internal.cluster.offline.Tap;
import java.util.function.Consumer;

/**
 * Diarizes streams that have ended, and better than is possible live. The events are those of a
 * {@link StreamDiarizer}, but every label is final. It is immutable and thread-safe.
 */
public final class OfflineDiarizer {
  /** Each speaker that has to be forced costs several passes. */
  private static final int MAX_MIN_SPEAKERS = 100;

  private final Diarizer diarizer;
  private final int minSpeakers;

  /**
   * Throws IllegalArgumentException, with the cure, unless the diarizer's algorithm is {@code
   * refine} and its cap allows that many speakers.
   *
   * @param minSpeakers is met wherever a stream has the speech for it; 1 leaves the number open
   */
  public OfflineDiarizer(Diarizer diarizer, int minSpeakers) {
    if (diarizer.algorithm() != Algorithm.REFINE) {
      throw new IllegalArgumentException(
          "--offline is a second pass after refine; leave it out, or leave out --algorithm and --backend");
    }
    Settings.checkRange(
        "--min-speakers",
        minSpeakers,
        1,
        Math.min(MAX_MIN_SPEAKERS, diarizer.settings().maxSpeakers()));
    this.diarizer = diarizer;
    this.minSpeakers = minSpeakers;
  }

  /**
   * Passes on all of one stream's output, the summary included.
   *
   * @param events the stream's, in order and without its end. They are gone through about ten times
   *     and never kept, so they may come from a file. The last {@code configure} caps the whole.
   * @throws dev.turnwise.model.event.RejectedEventException before any output
   */
  public void diarize(String stream, Iterable<InputEvent> events, Consumer<OutputEvent> out) {
    Recording recording =
        tap -> play(stream, events, (roster, listener) -> new Tap(tap), event -> {});
    int cap = diarizer.settings().maxSpeakers();
    for (InputEvent event : events) {
      cap = event instanceof Configure configure ? configure.maxSpeakers() : cap;
    }
    SecondPass pass =
        new SecondPass(
            recording, Clusterers.tuning(diarizer.settings(), cap), Math.min(minSpeakers, cap));
    play(stream, events, pass::replay, out);
  }

  private void play(
      String name,
      Iterable<InputEvent> events,
      Clusterers.StandIn clusterer,
      Consumer<OutputEvent> out) {
    StreamDiarizer stream =
        new StreamDiarizer(diarizer, name, diarizer.emptyState(), new MemoryStore(), clusterer);
    events.forEach(event -> stream.accept(event, out));
    stream.end(Summary.Reason.END, out);
  }
}
