package dev.turnwise.cli.internal.transcript;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Passes input events on, and each caption once the segments have passed its end. */
public final class TranscriptFeed implements Consumer<InputEvent> {
  private final Pairing pairing;
  private final Consumer<InputEvent> out;
  private final Map<String, Recording> open = new HashMap<>();

  private final class Recording {
    private final Pairing.Match match;
    private final Deque<Caption> unsent;
    private double start = Double.POSITIVE_INFINITY;
    private double end = Double.NEGATIVE_INFINITY;

    Recording(String stream) {
      match = pairing.take(stream);
      unsent = new ArrayDeque<>(match.captions());
    }

    void sendUntil(double time) {
      while (!unsent.isEmpty() && unsent.element().end() <= time) {
        out.accept(unsent.remove());
      }
    }
  }

  public TranscriptFeed(Pairing pairing, Consumer<InputEvent> out) {
    this.pairing = pairing;
    this.out = out;
  }

  @Override
  public void accept(InputEvent event) {
    if (event instanceof InputEvent.End && open.containsKey(event.stream())) {
      Recording recording = open.remove(event.stream());
      recording.sendUntil(Double.POSITIVE_INFINITY);
      pairing.checkTimes(recording.match, recording.start, recording.end);
    }
    out.accept(event);
    if (event instanceof Segment segment) {
      Recording recording = open.computeIfAbsent(event.stream(), Recording::new);
      // By two segments, as one may be wild.
      recording.sendUntil(Math.min(recording.end, segment.end()));
      recording.start = Math.min(recording.start, segment.start());
      recording.end = segment.end();
    }
  }

  public void finish() {
    pairing.finish();
  }
}
