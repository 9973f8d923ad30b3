package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.model.event.InputEvent.End;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The input events of an INPUT list, whatever its formats. Every stream gets an {@code end}: as
 * soon as nothing later can belong to it, or else after the last file. Memory does not grow with a
 * file's length. A bad record is an {@link Item.Rejected}; a file that cannot be read on is a
 * {@link BadInputException}.
 */
public final class EventReader implements Cursor<Item> {
  private static final int PASSED_OVER_SHOWN = 5;

  private final Inputs inputs;
  private final Timing timing;
  private final List<Source> sources;
  private final Map<String, Integer> lastSourceOf = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private final Deque<Item> notes = new ArrayDeque<>();
  private int lastWithAnyStream = -1;
  private int lastPipe = -1;
  private int index;
  private int passedOver;
  private Source.@Nullable Reading reading;
  private boolean sourceGaveItems;
  private long finishedBytes;

  /** Finds each file's times, and checks the segments files. */
  public EventReader(Inputs inputs, Timing timing) {
    this.inputs = inputs;
    this.timing = timing;
    noteRepeats(inputs.repeats());
    sources = Source.plan(inputs.files(), timing);
    for (int i = 0; i < sources.size(); i++) {
      if (sources.get(i).files().stream().anyMatch(file -> file.content().isPipe())) {
        lastPipe = i;
      }
      SegmentsFile segments = sources.get(i).segments();
      if (segments != null) {
        for (SegmentsFile.Recording recording : segments.recordings()) {
          lastSourceOf.put(recording.name(), i);
        }
      } else if (timing.windows() == null) {
        TimedRows.checkOwnTimes(sources.get(i));
      }
      if (sources.get(i).namesItsOwnStreams()) {
        lastWithAnyStream = i;
      }
    }
  }

  private void noteRepeats(List<EmbeddingFile> repeats) {
    if (!repeats.isEmpty()) {
      String more = repeats.size() == 1 ? "" : "; so are " + (repeats.size() - 1) + " more";
      notes.add(new Item.Note(repeats.get(0).toString(), "is given again, and read once" + more));
    }
  }

  /** Every file that is read, so that no output overwrites one. */
  public List<Location> locations() {
    List<Location> all = new ArrayList<>(inputs.locations());
    for (Source source : sources) {
      if (source.segments() != null) {
        all.add(source.segments().location());
      }
    }
    return all;
  }

  /** Whether an input is a pipe, whose end may be far off. */
  public boolean isLive() {
    return lastPipe >= 0;
  }

  /** Stored bytes of all files, for a progress bar. */
  public long size() {
    return sources.stream().mapToLong(Source::size).sum();
  }

  /** How much of {@link #size} is done. */
  public long position() {
    return finishedBytes + (reading == null ? 0 : reading.position());
  }

  /** False if {@link #next} may have to wait for a pipe: then pass on what has been read so far. */
  public boolean isReady() {
    if (index == sources.size()) {
      return true;
    }
    return index >= lastPipe && (reading == null ? index > lastPipe : reading.isReady());
  }

  @Override
  public @Nullable Item next() {
    while (notes.isEmpty() && index < sources.size()) {
      reading = reading == null ? open(sources.get(index)) : reading;
      Item item = reading.next();
      if (item != null) {
        sourceGaveItems = true;
        track(item);
        return item;
      }
      finish(sources.get(index++));
    }
    return notes.isEmpty() ? endOpenStream() : notes.poll();
  }

  private Source.Reading open(Source source) {
    if (source.segments() != null) {
      int here = index;
      return new SegmentedRows(
          source,
          source.segments(),
          timing.windows(),
          stream -> here > lastWithAnyStream && lastSourceOf.getOrDefault(stream, here) == here);
    }
    EmbeddingFile file = source.files().get(0);
    return file.format() == Format.JSON
        ? new EventFile.Reading(file)
        : new TimedRows(source, timing.windows());
  }

  private void track(Item item) {
    if (item instanceof Item.Event event) {
      if (event.event() instanceof End) {
        open.remove(event.event().stream());
      } else {
        open.add(event.event().stream());
      }
    }
  }

  private void finish(Source source) {
    close();
    finishedBytes += source.size();
    for (EmbeddingFile file : source.files()) {
      BadInputException reason = file.passedOver();
      if (reason != null) {
        if (passedOver++ < PASSED_OVER_SHOWN) {
          notes.add(new Item.Note("passed over", reason.getMessage()));
        }
      } else if (!sourceGaveItems) {
        notes.add(new Item.Note(file.toString(), "is empty"));
      }
    }
    sourceGaveItems = false;
    if (index == sources.size() && passedOver > PASSED_OVER_SHOWN) {
      notes.add(
          new Item.Note(
              "passed over", (passedOver - PASSED_OVER_SHOWN) + " more without embeddings"));
    }
  }

  private @Nullable Item endOpenStream() {
    Iterator<String> streams = open.iterator();
    if (!streams.hasNext()) {
      return null;
    }
    Item end = new Item.Event("the end of the input", new End(streams.next()));
    streams.remove();
    return end;
  }

  @Override
  public void close() {
    if (reading != null) {
      reading.close();
      reading = null;
    }
  }
}
