package dev.turnwise.model.internal.output;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;

import dev.turnwise.model.caption.Attribution;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.Word;
import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.List;

/**
 * Answers a stream's captions in the order that they came, each as soon as the timeline is settled
 * past its end. It only reads the timeline, so captions change no label or turn.
 */
public final class Captioner {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final OutputState state;
  private final Blocks blocks;
  private final Reporter reporter;

  public Captioner(OutputState state, Blocks blocks, Reporter reporter) {
    this.state = state;
    this.blocks = blocks;
    this.reporter = reporter;
  }

  /** Returns false for a repeat, which is dropped. Else {@link #advance} must follow. */
  public boolean add(Caption caption) {
    WaitingCaptions waiting = waiting();
    if (!waiting.add(caption)) {
      return false;
    }
    blocks.put(WaitingCaptions.KEY, waiting);
    state.captionDue = Double.NEGATIVE_INFINITY;
    return true;
  }

  /**
   * Answers the captions that are due, and lets old turns go.
   *
   * @param trusted the time beyond which a single segment, which may be wild, claims speech
   * @param received the end of all segments so far; infinite while some are held to be sorted
   */
  public void advance(double trusted, double received) {
    if (state.captionDue != NEVER) {
      double settled = settled(trusted, received);
      release(settled, settled);
    }
    state.kept.dropOld();
  }

  /** Answers all that waits, since no more turns will come on this clock. */
  public void releaseAll() {
    release(NEVER, state.turns.end + Attribution.REACH);
  }

  /**
   * The same at the stream's end, which also removes the block.
   *
   * @param complete whether the sender has said that all segments have come
   */
  public void end(boolean complete) {
    release(NEVER, complete ? NEVER : state.turns.end + Attribution.REACH);
    blocks.remove(WaitingCaptions.KEY);
  }

  private double settled(double trusted, double received) {
    TurnCutter turns = state.turns;
    if (turns.speaker == null) {
      // After a flush, the last words must not wait for somebody to speak again.
      return turns.end >= received ? turns.end + Attribution.REACH : state.kept.end();
    }
    // A number that consumers have not met may yet be replaced without a merge event.
    boolean isFinal = turns.speaker.equals(UNKNOWN) || state.isAnnounced(turns.speaker);
    return Math.max(state.kept.end(), isFinal ? Math.min(turns.lastCut, trusted) : -NEVER);
  }

  /** Answers those that end by the first time, or must go; the turns are known up to the second. */
  private void release(double due, double known) {
    if (state.captionDue == NEVER || state.captionDue > due) {
      return;
    }
    WaitingCaptions waiting = waiting();
    List<Caption> captions = waiting.captions;
    Attribution attribution = new Attribution(turnsBefore(known), state.kept.from, known);
    while (!captions.isEmpty() && (endOf(captions.get(0)) <= due || waiting.isOverfull())) {
      reporter.caption(captions.remove(0), attribution);
    }
    state.captionDue = captions.isEmpty() ? NEVER : endOf(captions.get(0));
    blocks.put(WaitingCaptions.KEY, waiting);
  }

  private List<SpeakerTurn> turnsBefore(double known) {
    List<SpeakerTurn> all = new ArrayList<>(state.kept.turns);
    TurnCutter open = state.turns;
    if (open.speaker != null && known > state.kept.end()) {
      all.add(new SpeakerTurn(open.turnStart, open.end, open.speaker));
    }
    return all;
  }

  private static double endOf(Caption caption) {
    return caption.words().stream()
        .filter(Word::hasTimes)
        .mapToDouble(Word::end)
        .reduce(caption.end(), Math::max);
  }

  private WaitingCaptions waiting() {
    return blocks.get(WaitingCaptions.KEY) instanceof WaitingCaptions stored
        ? stored
        : new WaitingCaptions();
  }
}
