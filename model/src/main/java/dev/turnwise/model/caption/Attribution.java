package dev.turnwise.model.caption;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.metrics.Span;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives each word to the speaker whose turns overlap it most, and cuts a caption where that
 * changes. A vote within each sentence was measured, and gains nothing.
 *
 * @param turns in order, and apart
 * @param from the turns before this time are no longer known
 * @param until those after it are not known yet
 */
@Internal
public record Attribution(List<SpeakerTurn> turns, double from, double until) {
  /** A word in a gap takes the nearest turn within so many seconds. */
  public static final double REACH = 1;

  /** With all the turns there are. */
  public Attribution(List<SpeakerTurn> turns) {
    this(turns, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The caption's parts, at least one, numbered from that {@code seq}. */
  public List<OutputEvent.Caption> answer(InputEvent.Caption caption, long seq, int clock) {
    Passage whole = passage(caption);
    List<Passage> pieces = whole.pieces();
    List<OutputEvent.Caption> parts = new ArrayList<>();
    for (int first = 0, next = 1; first < pieces.size(); first = next++) {
      String speaker = speakerOf(pieces.get(first));
      while (next < pieces.size() && Objects.equals(speakerOf(pieces.get(next)), speaker)) {
        next++;
      }
      Passage part = whole.part(pieces, first, next);
      parts.add(
          new OutputEvent.Caption(
              caption.stream(),
              seq + parts.size(),
              caption.id(),
              parts.size(),
              part.start(),
              part.end(),
              Objects.requireNonNullElse(speaker, UNKNOWN),
              part.text(),
              part.words(),
              speaker == null,
              clock));
    }
    return parts;
  }

  /** The latest start and the latest end among the words that decide a caption's speakers. */
  public static Span lastWord(InputEvent.Caption caption) {
    return passage(caption).pieces().stream()
        .map(piece -> new Span(piece.start(), piece.end()))
        .reduce((a, b) -> new Span(Math.max(a.start(), b.start()), Math.max(a.end(), b.end())))
        .orElseThrow();
  }

  private static Passage passage(InputEvent.Caption caption) {
    return new Passage(caption.start(), caption.end(), caption.text(), caption.words());
  }

  /** Null if the turns of that time are not known. Ties go to the earlier speaker. */
  private @Nullable String speakerOf(Passage word) {
    if (word.start() < from || word.start() > until) {
      return null;
    }
    // Microseconds, so that a tie does not depend on how turns were joined. Below 0, a distance.
    long most = Math.round(-REACH * 1e6) - 1;
    String best = UNKNOWN;
    Map<String, Long> overlaps = new HashMap<>();
    for (int i = firstAfter(word.start() - 2 * REACH);
        i < turns.size() && turns.get(i).start() <= word.end() + 2 * REACH;
        i++) {
      SpeakerTurn turn = turns.get(i);
      double overlap = Math.min(word.end(), turn.end()) - Math.max(word.start(), turn.start());
      long micros = Math.round(overlap * 1e6);
      if (micros > 0) {
        micros = overlaps.merge(turn.speaker(), micros, Long::sum);
      }
      if (micros > most) {
        best = turn.speaker();
        most = micros;
      }
    }
    return best;
  }

  /** The index of the first turn that ends after that time. */
  private int firstAfter(double time) {
    int low = 0;
    for (int high = turns.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (turns.get(middle).end() > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
