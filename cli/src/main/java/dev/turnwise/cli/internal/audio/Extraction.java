package dev.turnwise.cli.internal.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.cli.internal.threads.Daemons;
import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.input.AudioFile;
import dev.turnwise.formats.input.AudioFiles;
import dev.turnwise.formats.input.Item;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The input events of recordings, one recording after another. The next few are worked on side by
 * side, and even a single one is embedded on all cores. No timing changes what comes out.
 */
public final class Extraction implements Cursor<Item> {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final Daemons THREADS = new Daemons("turnwise-audio");

  private final Map<String, AudioFile> recordings = new HashMap<>();
  private final Iterator<AudioFile> waiting;
  private final Cutting cutting;
  private final Extractor extractor;
  private final ExecutorService reading = Executors.newFixedThreadPool(CORES, THREADS);

  /** When its queue is full a reader embeds for itself, so few windows ever wait. */
  private final ExecutorService embedding =
      new ThreadPoolExecutor(
          CORES,
          CORES,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(2 * CORES),
          THREADS,
          new ThreadPoolExecutor.CallerRunsPolicy());

  private final Deque<RecordingWork> underWay = new ArrayDeque<>();
  private final boolean isAllInput;
  private @Nullable Progress progress;
  private boolean gaveEvents;
  private boolean saidFfmpeg;

  /** Takes the extractor over. Nothing is read before the first {@link #next}. */
  public Extraction(AudioFiles input, Cutting cutting, Extractor extractor) {
    input.files().forEach(file -> recordings.put(file.name(), file));
    this.waiting = input.files().iterator();
    this.isAllInput = input.others().isEmpty();
    this.cutting = cutting;
    this.extractor = extractor;
  }

  /** The file that a stream comes from; null for a pipe, or a stream of another input. */
  public @Nullable Path fileOf(String stream) {
    AudioFile recording = recordings.get(cutting.sourceOf(stream));
    return recording == null || recording.isPipe()
        ? null
        : Path.of(recording.location().toString());
  }

  /** Their names; where channels are split, as if each recording had two. */
  public Set<String> streams() {
    return recordings.keySet().stream()
        .flatMap(name -> Stream.of(cutting.stream(name, 0), cutting.stream(name, 1)))
        .collect(Collectors.toSet());
  }

  /** If no INPUT gives anything, throws at the end, so that no result replaces an earlier one. */
  @Override
  public @Nullable Item next() {
    for (begin(); !underWay.isEmpty(); underWay.remove(), begin()) {
      Item item = take(underWay.element());
      if (item != null) {
        return checked(item, underWay.element());
      }
    }
    endProgress();
    if (isAllInput && !gaveEvents) {
      throw new BadInputException("INPUT", "no recording could be used, so nothing was written");
    }
    return null;
  }

  private Item checked(Item item, RecordingWork work) {
    gaveEvents |= item instanceof Item.Event;
    if (item instanceof Item.Failed failed) {
      if (isAllInput && !gaveEvents && recordings.size() == 1) {
        throw new BadInputException(failed.place(), Objects.requireNonNull(failed.message()));
      }
      if (work.needsFfmpeg() && saidFfmpeg) {
        return new Item.Failed(failed.place(), null);
      }
      saidFfmpeg |= work.needsFfmpeg();
    }
    return item;
  }

  private void begin() {
    while (waiting.hasNext() && underWay.size() < 2 * CORES) {
      if (progress == null) {
        progress =
            Progress.ofBytes(
                "embed", recordings.values().stream().mapToLong(RecordingWork::size).sum());
      }
      RecordingWork work =
          new RecordingWork(waiting.next(), cutting, extractor, embedding, progress::advance);
      underWay.add(work);
      reading.execute(work);
    }
  }

  private static @Nullable Item take(RecordingWork work) {
    try {
      return work.next();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private void endProgress() {
    if (progress != null) {
      progress.close();
      progress = null;
    }
  }

  @Override
  public void close() {
    reading.shutdownNow();
    embedding.shutdownNow();
    endProgress();
    extractor.close();
  }
}
