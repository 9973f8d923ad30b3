package dev.turnwise.cli.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.audio.Window;
import dev.turnwise.cli.internal.audio.Cutting;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Embeds the windows of one source and sends them, in Unix time. Each connection begins at the
 * present, or where the last one left off if that is later, so the clock never steps back.
 */
final class Outlet {
  private final String name;
  private final Cutting cutting;
  private final Extractor extractor;
  private final Consumer<InputEvent> sender;
  private final Set<String> streams = new TreeSet<>();
  private double origin;
  private double sentUntil;

  Outlet(
      String name,
      Cutting cutting,
      Extractor extractor,
      Consumer<InputEvent> sender,
      double sentUntil) {
    this.name = name;
    this.cutting = cutting;
    this.extractor = extractor;
    this.sender = sender;
    this.sentUntil = sentUntil;
  }

  /** To be called as a connection's first sound comes. */
  void begin() {
    origin = Math.max(sentUntil, System.currentTimeMillis() / 1e3);
  }

  void send(Window window) {
    String stream = cutting.stream(name, window.channel());
    Segment segment =
        new Segment(stream, time(window.start()), time(window.end()), extractor.embed(window));
    sender.accept(segment);
    streams.add(stream);
    sentUntil = Math.max(sentUntil, segment.end());
  }

  /** Ends the streams, and tells whether there were any. */
  boolean end() {
    streams.forEach(stream -> sender.accept(new End(stream)));
    return !streams.isEmpty();
  }

  private double time(double seconds) {
    return Math.round(1000 * (origin + seconds)) / 1000.0;
  }
}
