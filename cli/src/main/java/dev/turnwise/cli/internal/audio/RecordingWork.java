package dev.turnwise.cli.internal.audio;

import dev.turnwise.audio.BadSoundException;
import dev.turnwise.audio.Extractor;
import dev.turnwise.audio.Sound;
import dev.turnwise.audio.Window;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.AudioFile;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The work on one recording. One thread runs it, and another takes its items, in order. */
final class RecordingWork implements Runnable {
  /** How far it may run ahead of its reader: a quarter of an hour of speech, in 2 MB or so. */
  private static final int AHEAD = 1024;

  private final AudioFile recording;
  private final Cutting cutting;
  private final Extractor extractor;
  private final Executor embedding;
  private final LongConsumer progress;

  /** Ends with a null, or with a failure that concerns all recordings. */
  private final BlockingQueue<CompletableFuture<@Nullable Item>> items =
      new LinkedBlockingQueue<>(AHEAD);

  private final Set<Integer> speaking = new TreeSet<>();
  private final Map<Integer, Utterance> utterances = new HashMap<>();
  private volatile boolean needsFfmpeg;
  private long bytesDone;

  RecordingWork(
      AudioFile recording,
      Cutting cutting,
      Extractor extractor,
      Executor embedding,
      LongConsumer progress) {
    this.recording = recording;
    this.cutting = cutting;
    this.extractor = extractor;
    this.embedding = embedding;
    this.progress = progress;
  }

  /** Stored bytes, which the progress adds up to; 0 for a pipe, or a file that has gone. */
  static long size(AudioFile recording) {
    return new File(recording.location().identity()).length();
  }

  /** Waits for the next item; null at the end. */
  @Nullable Item next() throws InterruptedException {
    return items.take().join();
  }

  boolean needsFfmpeg() {
    return needsFfmpeg;
  }

  @Override
  public void run() {
    try {
      List<Item> lastWords = read();
      speaking.forEach(this::finish);
      lastWords.forEach(this::put);
      items.put(CompletableFuture.completedFuture(null));
    } catch (InterruptedException | RuntimeException | Error e) {
      items.clear();
      items.add(CompletableFuture.failedFuture(e));
    }
  }

  private List<Item> read() {
    long size = size(recording);
    try (Sound sound = open()) {
      Runnable moved =
          () -> advanceTo((long) (size * Math.min(1, sound.position() / sound.length())));
      int channels = extractor.cut(sound, cutting.windowing(), moved, this::take);
      List<Item> notes = new ArrayList<>();
      sound.checkEnd().forEach(note -> notes.add(new Item.Note(place(), note)));
      if (speaking.isEmpty()) {
        notes.add(failure(Silence.explain(sound.position())));
      } else {
        IntStream.range(0, channels)
            .filter(channel -> !speaking.contains(channel))
            .forEach(
                channel ->
                    notes.add(
                        new Item.Note(place(), "channel " + (channel + 1) + " has no speech")));
      }
      return notes;
    } catch (BadSoundException e) {
      needsFfmpeg = e.needsFfmpeg();
      return List.of(failure(e.getMessage()));
    } catch (RejectedEventException e) {
      return List.of(failure(e.getMessage()));
    } finally {
      progress.accept(size - bytesDone);
    }
  }

  private Sound open() {
    Location file = recording.location();
    return recording.isPipe() || file.name().toLowerCase(Locale.ROOT).endsWith(".gz")
        ? Sound.ofPipe(file.open())
        : Sound.ofFile(Path.of(file.identity()));
  }

  private void advanceTo(long bytes) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    progress.accept(bytes - bytesDone);
    bytesDone = bytes;
  }

  private void take(Window window) {
    // This refuses a name that is too long, once and not for each window.
    String stream = new End(cutting.stream(recording.name(), window.channel())).stream();
    speaking.add(window.channel());
    Supplier<Utterance> summaries = cutting.summaries();
    if (summaries != null) {
      utterances
          .computeIfAbsent(window.channel(), channel -> summaries.get())
          .add(window, extractor);
      return;
    }
    String place = place() + " at " + Text.clock(window.start());
    Supplier<Segment> segment =
        () -> new Segment(stream, window.start(), window.end(), extractor.embed(window));
    put(CompletableFuture.supplyAsync(() -> itemOf(place, segment), embedding));
  }

  private void finish(int channel) {
    String stream = cutting.stream(recording.name(), channel);
    Utterance utterance = utterances.get(channel);
    if (utterance != null) {
      put(itemOf(place(), () -> utterance.toSegment(stream, extractor)));
    }
    put(new Item.Event(place(), new End(stream)));
  }

  private static Item itemOf(String place, Supplier<Segment> segment) {
    try {
      return new Item.Event(place, segment.get());
    } catch (RejectedEventException e) {
      return new Item.Rejected(place, e);
    }
  }

  private Item failure(String causeAndCure) {
    return new Item.Failed(place(), causeAndCure);
  }

  private void put(Item item) {
    put(CompletableFuture.completedFuture(item));
  }

  private void put(CompletableFuture<@Nullable Item> item) {
    try {
      items.put(item);
    } catch (InterruptedException e) {
      throw new CancellationException("interrupted");
    }
  }

  private String place() {
    return recording.location().toString();
  }
}
