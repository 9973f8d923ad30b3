package dev.turnwise.model.internal.output;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;

import dev.turnwise.model.caption.Attribution;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.metrics.Span;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Answers a stream's captions in the order that they came, each as soon as the timeline is settled
 * past its last word. It only reads the timeline, so captions change no label or turn.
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
    // At once, since it may push others out.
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
      TurnCutter turns = state.turns;
      // After a flush, the last words must not wait for somebody to speak again.
      boolean flushed = turns.speaker == null && turns.end >= received;
      double settled = flushed ? turns.end + Attribution.REACH : settled(trusted);
      if (state.captionDue <= settled) {
        release(settled, last -> (flushed ? last.start() : last.end()) <= settled);
      }
    }
    state.kept.dropOld(state.captionDue);
  }

  /** Answers all that waits, since no more turns will come on this clock. */
  public void releaseAll() {
    releaseAll(state.turns.end + Attribution.REACH);
  }

  /**
   * The same at the stream's end, which also removes the block.
   *
   * @param complete whether the sender has said that all segments have come
   */
  public void end(boolean complete) {
    releaseAll(complete ? NEVER : state.turns.end + Attribution.REACH);
    blocks.remove(WaitingCaptions.KEY);
  }

  private void releaseAll(double known) {
    if (state.captionDue != NEVER) {
      release(known, last -> true);
    }
  }

  private double settled(double trusted) {
    String open = state.turns.speaker;
    // A number that consumers have not met may yet be replaced without a merge event.
    return open != null && (open.equals(UNKNOWN) || state.isAnnounced(open))
        ? Math.max(state.kept.end(), Math.min(state.turns.lastCut, trusted))
        : state.kept.end();
  }

  /**
   * Answers the first captions, while they are ready or must go.
   *
   * @param known the time up to which the turns are known
   * @param isReady is given a caption's last word
   */
  private void release(double known, Predicate<Span> isReady) {
    WaitingCaptions waiting = waiting();
    List<Span> lasts =
        new ArrayList<>(waiting.captions.stream().map(Attribution::lastWord).toList());
    Attribution attribution = new Attribution(turnsBefore(known), state.kept.from, known);
    while (!lasts.isEmpty()
        && (isReady.test(lasts.get(0)) || waiting.isOverfull() || isWild(lasts, known, isReady))) {
      lasts.remove(0);
      reporter.caption(waiting.captions.remove(0), attribution);
      blocks.put(WaitingCaptions.KEY, waiting);
    }
    state.captionDue = lasts.stream().mapToDouble(Span::start).min().orElse(NEVER);
  }

  /** Whether the first caption is far ahead of the timeline, and holds up one that is ready. */
  private static boolean isWild(List<Span> lasts, double known, Predicate<Span> isReady) {
    return lasts.get(0).end() > known + KeptTurns.SECONDS && lasts.stream().anyMatch(isReady);
  }

  private List<SpeakerTurn> turnsBefore(double known) {
    List<SpeakerTurn> all = new ArrayList<>(state.kept.turns);
    TurnCutter open = state.turns;
    if (open.speaker != null && known > state.kept.end()) {
      all.add(new SpeakerTurn(open.turnStart, open.end, open.speaker));
    }
    return all;
  }

  private WaitingCaptions waiting() {
    return blocks.get(WaitingCaptions.KEY) instanceof WaitingCaptions stored
        ? stored
        : new WaitingCaptions();
  }
}
