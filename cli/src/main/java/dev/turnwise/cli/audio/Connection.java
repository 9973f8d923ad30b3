package dev.turnwise.cli.audio;

import dev.turnwise.audio.BadSoundException;
import dev.turnwise.audio.Extractor;
import dev.turnwise.audio.Sound;
import dev.turnwise.audio.Window;
import dev.turnwise.audio.Windowing;
import dev.turnwise.cli.internal.audio.Silence;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.event.RejectedEventException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One attempt to hear a source. One thread runs it, and another may watch and drop it. */
final class Connection {
  /** Seconds after which the user is told that a live source has had no speech. */
  private static final double LONG_SILENCE = 60;

  private final Source source;
  private final Outlet outlet;
  private final Consumer<String> notes;

  /** Completes with the reason. */
  private final CompletableFuture<String> dropped = new CompletableFuture<>();

  private volatile long lastMoved = System.nanoTime();
  private volatile boolean sending;
  private long firstMoved;
  private double heard;
  private boolean silenceIsNews = true;
  private boolean hangIsNews = true;
  private boolean wasWhole;

  Connection(Source source, Outlet outlet, Consumer<String> notes) {
    this.source = source;
    this.outlet = outlet;
    this.notes = notes;
  }

  /** Returns what went wrong, or null if the sound just ended. */
  @Nullable String run(Extractor extractor, Windowing windowing) {
    try (Sound sound = source.open()) {
      var unused = dropped.thenRun(sound::close);
      extractor.cut(sound, windowing, () -> moved(sound.position()), this::send);
      List<String> remarks = sound.checkEnd();
      wasWhole = sound.wasWhole();
      if (isLast()) {
        remarks.forEach(notes);
      }
      return null;
    } catch (BadSoundException e) {
      if (e.needsFfmpeg()) {
        throw new BadInputException(source, e.getMessage());
      }
      return dropped.getNow(source.canReconnect() ? e.reason() : e.getMessage());
    }
  }

  /** Whether another connection would only give the same again, or nothing. */
  boolean isLast() {
    return wasWhole || !source.canReconnect();
  }

  /** Seconds of sound. */
  double heard() {
    return heard;
  }

  Duration onAir() {
    return Duration.ofNanos(heard == 0 ? 0 : lastMoved - firstMoved);
  }

  /** Drops a source that has sent nothing for so long; one that cannot come back is waited for. */
  void watch(Duration timeout) {
    if (sending || System.nanoTime() - lastMoved < timeout.toNanos()) {
      return;
    }
    String hang = "nothing has come for " + timeout.toSeconds() + " s";
    if (source.canReconnect()) {
      drop(hang);
    } else if (hangIsNews) {
      hangIsNews = false;
      notes.accept(hang + "; check what feeds it");
    }
  }

  void drop(String reason) {
    dropped.complete(reason);
  }

  private void moved(double position) {
    lastMoved = System.nanoTime();
    if (heard == 0 && position > 0) {
      firstMoved = lastMoved;
      outlet.begin();
      notes.accept("on the air");
    }
    heard = position;
    if (silenceIsNews && heard >= LONG_SILENCE && source.canReconnect()) {
      silenceIsNews = false;
      notes.accept(Silence.explain(heard));
    }
  }

  private void send(Window window) {
    silenceIsNews = false;
    // Waiting for the brokers is not the source's fault.
    sending = true;
    try {
      outlet.send(window);
    } catch (RejectedEventException e) {
      notes.accept(e.getMessage());
    } finally {
      lastMoved = System.nanoTime();
      sending = false;
    }
  }
}
