package dev.turnwise.formats.rttm;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes of output events the turns that an RTTM file holds: as emitted, with one speaker's touching
 * turns joined. It holds one turn for each open stream or, to apply merges, all of them until the
 * stream's summary. Not thread-safe.
 */
public final class TurnJoiner implements Consumer<OutputEvent> {
  private final boolean applyMerges;
  private final Tidying tidying;
  private final BiConsumer<String, SpeakerTurn> sink;
  private final Map<String, OpenStream> open = new LinkedHashMap<>();

  /**
   * @param applyMerges whether a merge also renames the turns before it
   * @param sink takes each stream's name and turns, in order
   */
  public TurnJoiner(boolean applyMerges, BiConsumer<String, SpeakerTurn> sink) {
    this(applyMerges, Tidying.NONE, sink);
  }

  /** Also bridges pauses and drops blips, for which it holds one more turn. */
  @Internal
  public TurnJoiner(boolean applyMerges, Tidying tidying, BiConsumer<String, SpeakerTurn> sink) {
    this.tidying = tidying;
    this.applyMerges = applyMerges;
    this.sink = sink;
  }

  @Override
  public void accept(OutputEvent event) {
    if (event instanceof Summary) {
      OpenStream stream = open.remove(event.stream());
      if (stream != null) {
        stream.finish();
      }
    } else if (applyMerges && (event instanceof Turn || event instanceof Merge)) {
      open.computeIfAbsent(event.stream(), OpenStream::new).held.add(event);
    } else if (event instanceof Turn turn) {
      open.computeIfAbsent(event.stream(), OpenStream::new).join(spoken(turn, turn.speaker()));
    } else if (!(event instanceof Label || event instanceof Merge || event instanceof Caption)) {
      throw new IllegalArgumentException("no rule for the turns after " + event.getClass());
    }
  }

  /** Passes on what is held of the streams that have had no summary. */
  public void finish() {
    open.values().forEach(OpenStream::finish);
    open.clear();
  }

  private static SpeakerTurn spoken(Turn turn, String speaker) {
    return new SpeakerTurn(turn.start(), turn.end(), speaker);
  }

  private final class OpenStream {
    private final String name;
    private final List<OutputEvent> held = new ArrayList<>();
    private @Nullable SpeakerTurn last;

    /** The turn before the last, which goes on if the last is a blip in it. */
    private @Nullable SpeakerTurn kept;

    OpenStream(String name) {
      this.name = name;
    }

    void join(SpeakerTurn turn) {
      SpeakerTurn both = tidying.join(last, turn);
      if (both == null) {
        keepLast();
      }
      last = both != null ? both : turn;
    }

    private void keepLast() {
      if (last == null || tidying.isBlip(last)) {
        return;
      }
      SpeakerTurn both = tidying.join(kept, last);
      if (both == null) {
        release();
      }
      kept = both != null ? both : last;
      if (tidying.minTurn() == 0) {
        release();
      }
    }

    void finish() {
      // Read backwards, each merge already knows the name that its target ends up with.
      Map<String, String> finalNames = new HashMap<>();
      Deque<SpeakerTurn> renamed = new ArrayDeque<>();
      for (int i = held.size() - 1; i >= 0; i--) {
        if (held.get(i) instanceof Merge merge) {
          finalNames.put(merge.speaker(), finalNames.getOrDefault(merge.into(), merge.into()));
        } else if (held.get(i) instanceof Turn turn) {
          renamed.addFirst(spoken(turn, finalNames.getOrDefault(turn.speaker(), turn.speaker())));
        }
      }
      renamed.forEach(this::join);
      keepLast();
      release();
    }

    private void release() {
      if (kept != null) {
        sink.accept(name, kept);
        kept = null;
      }
    }
  }
}
