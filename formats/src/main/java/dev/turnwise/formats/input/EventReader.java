package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.internal.timing.FileGroup;
import dev.turnwise.formats.internal.timing.ItemReader;
import dev.turnwise.formats.internal.timing.SegmentedRows;
import dev.turnwise.formats.internal.timing.SegmentsFile;
import dev.turnwise.formats.internal.timing.TimedRows;
import dev.turnwise.formats.internal.timing.UnitCheck;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.ArrayList;
import java.util.HashMap;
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
  private final @Nullable String onlyStream;
  private final List<FileGroup> groups;
  private final Map<String, Integer> lastGroupOf = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private final ItemQueue notes = new ItemQueue();
  private final UnitCheck units;
  private final ItemQueue ready = new ItemQueue();
  private int lastWithAnyStream = -1;
  private int lastPipe = -1;
  private int index;
  private int passedOver;
  private @Nullable ItemReader reader;
  private boolean groupGaveItems;
  private long finishedBytes;
  private Cursor<Item> following = Cursors.over(List.of());
  private boolean followingIsLive;

  /** Finds each file's times, and checks the segments files. */
  public EventReader(Inputs inputs, Timing timing) {
    this(inputs, timing, null, null);
  }

  /**
   * @param unitsPerSecond of the files' times, if the user gave their unit
   * @param onlyStream the stream of all events, whatever the files say
   */
  @Internal
  public EventReader(
      Inputs inputs, Timing timing, @Nullable Double unitsPerSecond, @Nullable String onlyStream) {
    this.inputs = inputs;
    this.timing = timing;
    this.onlyStream = onlyStream;
    units = new UnitCheck(unitsPerSecond, timing.grid(), notes);
    noteRepeats(inputs.repeats());
    double unit = unitsPerSecond == null ? 1 : unitsPerSecond;
    groups =
        FileGroup.plan(
            inputs.files().stream().map(file -> file.stored().withUnit(unit)).toList(),
            timing.segments(),
            onlyStream != null);
    for (int i = 0; i < groups.size(); i++) {
      if (groups.get(i).files().stream().anyMatch(file -> file.bytes().isPipe())) {
        lastPipe = i;
      }
      SegmentsFile segments = groups.get(i).segments();
      if (segments != null) {
        for (SegmentsFile.Recording recording : segments.recordings()) {
          lastGroupOf.put(recording.name(), i);
        }
      } else if (timing.windows() == null) {
        TimedRows.checkOwnTimes(groups.get(i));
      }
      if (groups.get(i).namesItsOwnStreams()) {
        lastWithAnyStream = i;
      }
    }
  }

  /** Takes over items that come after the files' own, and end their own streams. */
  @Internal
  public void append(Cursor<Item> items, boolean live) {
    following = items;
    followingIsLive = live;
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
    for (FileGroup group : groups) {
      if (group.segments() != null) {
        all.add(group.segments().location());
      }
    }
    return all;
  }

  /** Whether an input is a pipe, whose end may be far off. */
  public boolean isLive() {
    return lastPipe >= 0 || followingIsLive;
  }

  /** Stored bytes of all files, for a progress bar. */
  public long size() {
    return groups.stream().mapToLong(FileGroup::size).sum();
  }

  /** How much of {@link #size} is done. */
  public long position() {
    return finishedBytes + (reader == null ? 0 : reader.position());
  }

  /** False if {@link #next} may have to wait for a pipe: then pass on what has been read so far. */
  public boolean isReady() {
    if (index == groups.size()) {
      return !followingIsLive;
    }
    return index >= lastPipe
        && (reader == null ? index > lastPipe : !ready.isEmpty() || reader.isReady());
  }

  @Override
  public @Nullable Item next() {
    while (notes.isEmpty() && index < groups.size()) {
      reader = reader == null ? open(groups.get(index)) : reader;
      if (ready.isEmpty()) {
        reader.advance();
      }
      Item item = ready.poll();
      if (item != null) {
        groupGaveItems = true;
        item = onlyStream == null ? item : moved(item, onlyStream);
        if (item != null) {
          return track(item);
        }
      } else {
        finish(groups.get(index++));
      }
    }
    return !notes.isEmpty() ? notes.poll() : open.isEmpty() ? following.next() : endOpenStream();
  }

  private ItemReader open(FileGroup group) {
    if (group.segments() != null) {
      int here = index;
      return new SegmentedRows(
          group,
          group.segments(),
          timing.grid(),
          onlyStream,
          stream -> here > lastWithAnyStream && lastGroupOf.getOrDefault(stream, here) == here,
          ready);
    }
    RowFile file = group.files().get(0);
    return file.holdsEvents()
        ? new EventFile.Reader(file, ready)
        : new TimedRows(group, timing.grid(), onlyStream, ready);
  }

  /** Null for an end, as the one stream goes on to the end of the input. */
  private static @Nullable Item moved(Item item, String stream) {
    if (!(item instanceof Item.Event wrapped)) {
      return item;
    }
    InputEvent event = wrapped.event();
    if (event instanceof Segment s) {
      event = new Segment(stream, s.start(), s.end(), s.embedding(), s.variance(), s.id());
    } else if (event instanceof Enroll e) {
      event = new Enroll(stream, e.speaker(), e.vector(), e.preprocessed());
    } else if (event instanceof Forget f) {
      event = new Forget(stream, f.speaker());
    } else if (event instanceof InputEvent.Caption c) {
      event = new InputEvent.Caption(stream, c.start(), c.end(), c.text(), c.words(), c.id());
    } else if (event instanceof Configure c) {
      event = new Configure(stream, c.maxSpeakers());
    }
    return event instanceof End ? null : new Item.Event(item.place(), event);
  }

  private Item track(Item item) {
    if (item instanceof Item.Event event) {
      units.accept(event.place(), event.event());
      if (event.event() instanceof End) {
        open.remove(event.event().stream());
      } else {
        open.add(event.event().stream());
      }
    }
    return item;
  }

  private void finish(FileGroup group) {
    closeGroup();
    finishedBytes += group.size();
    for (RowFile file : group.files()) {
      BadInputException reason = file.passedOver();
      if (reason != null) {
        if (passedOver++ < PASSED_OVER_SHOWN) {
          notes.add(new Item.Note("passed over", reason.getMessage()));
        }
      } else if (!groupGaveItems) {
        notes.add(new Item.Note(file.toString(), "is empty"));
      }
    }
    groupGaveItems = false;
    ready.forgetNotes();
    if (index == groups.size() && passedOver > PASSED_OVER_SHOWN) {
      notes.add(
          new Item.Note(
              "passed over", (passedOver - PASSED_OVER_SHOWN) + " more without embeddings"));
    }
  }

  private Item endOpenStream() {
    return track(new Item.Event("the end of the input", new End(open.iterator().next())));
  }

  @Override
  public void close() {
    following.close();
    closeGroup();
  }

  private void closeGroup() {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }
}
