package dev.turnwise.cli.internal.transcript;

import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.formats.rttm.TurnJoiner;
import dev.turnwise.model.caption.Attribution;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Passes output events on, and before each summary the recording's transcript as captions. Their
 * speakers are those of the turns that RTTM would hold.
 */
public final class TranscriptJoin implements Consumer<OutputEvent> {
  private final Pairing pairing;
  private final Consumer<OutputEvent> out;
  private final TurnJoiner joiner;
  private final Map<String, List<SpeakerTurn>> turns = new HashMap<>();
  private final Set<String> restarted = new HashSet<>();

  public TranscriptJoin(
      Pairing pairing, boolean applyMerges, Tidying tidying, Consumer<OutputEvent> out) {
    this.pairing = pairing;
    this.out = out;
    joiner =
        new TurnJoiner(
            applyMerges,
            tidying,
            (stream, turn) -> turns.computeIfAbsent(stream, name -> new ArrayList<>()).add(turn));
  }

  @Override
  public void accept(OutputEvent event) {
    if (event instanceof OutputEvent.Turn turn && turn.clock() > 0) {
      restarted.add(event.stream());
    } else {
      joiner.accept(event);
    }
    out.accept(
        event instanceof Summary s
            ? new Summary(s.stream(), addCaptions(s), s.reason(), s.speakers())
            : event);
  }

  public void finish() {
    pairing.finish();
  }

  /** Returns the seq after them. */
  private long addCaptions(Summary summary) {
    String stream = summary.stream();
    List<SpeakerTurn> own = Objects.requireNonNullElse(turns.remove(stream), List.of());
    Pairing.Match match = pairing.take(stream);
    if (restarted.remove(stream) && !match.captions().isEmpty()) {
      pairing.note(
          match,
          "the recording's clock restarts, and the words are put on its first part; give each part its own name and transcript");
    } else if (!own.isEmpty()) {
      pairing.checkTimes(match, own.get(0).start(), own.get(own.size() - 1).end());
    }
    Set<String> speakers = new HashSet<>();
    own.forEach(turn -> speakers.add(turn.speaker()));
    Attribution attribution = new Attribution(own);
    long seq = summary.seq();
    for (Caption caption : match.captions()) {
      for (OutputEvent part : attribution.answer(withoutSpeaker(caption, speakers), seq, 0)) {
        out.accept(part);
        seq++;
      }
    }
    return seq;
  }

  /** A subtitle may begin with "Ada: ". Only here is it known that this is a name, and not text. */
  private static Caption withoutSpeaker(Caption c, Set<String> speakers) {
    String text = c.text();
    for (int at = text.indexOf(": ");
        at > 0 && c.words().isEmpty();
        at = text.indexOf(": ", at + 1)) {
      if (speakers.contains(text.substring(0, at))) {
        return new Caption(
            c.stream(), c.start(), c.end(), text.substring(at + 2), c.words(), c.id());
      }
    }
    return c;
  }
}
