package dev.turnwise.cli.report;

import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.formats.rttm.TurnJoiner;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that a report keeps of the streams of one name. A new part begins after a summary and where
 * the clock restarts, so that no part's turns overlap.
 */
final class StreamRecord {
  private final List<Part> parts = new ArrayList<>();
  private final TurnJoiner joiner;
  private Map<String, String> merges = new HashMap<>();

  /** That of the present stream's first clock. */
  private int firstPart;

  /** Joined turns have no clock, but go back in time only where it restarts. */
  private int turnPart;

  /** One timeline's turns, labels and captions, and whom its stream's speakers were merged into. */
  record Part(
      List<SpeakerTurn> turns,
      LabelTrack labels,
      List<Caption> captions,
      Map<String, String> merges) {}

  StreamRecord(boolean applyMerges, Tidying tidying) {
    joiner = new TurnJoiner(applyMerges, tidying, (stream, turn) -> add(turn));
  }

  void accept(OutputEvent event) {
    joiner.accept(event);
    if (event instanceof Label label && !label.late()) {
      part(firstPart + label.clock()).labels().add(label);
    } else if (event instanceof Caption caption) {
      part(firstPart + caption.clock()).captions().add(caption);
    } else if (event instanceof Merge merge) {
      merges.put(merge.speaker(), merge.into());
    } else if (event instanceof Summary) {
      firstPart = parts.size();
      turnPart = parts.size();

      merges = new HashMap<>();
    } else if (!(event instanceof Label || event instanceof Turn)) {
      throw new IllegalArgumentException("no place in a report for " + event.getClass());
    }
  }

  List<Part> parts() {
    joiner.finish();
    return parts.stream().filter(part -> !part.turns().isEmpty()).toList();
  }

  private void add(SpeakerTurn turn) {
    List<SpeakerTurn> turns = part(turnPart).turns();
    if (!turns.isEmpty() && turn.start() < turns.get(turns.size() - 1).end()) {
      turnPart++;
    }
    part(turnPart).turns().add(turn);
  }

  private Part part(int index) {
    while (index >= parts.size()) {
      parts.add(new Part(new ArrayList<>(), new LabelTrack(), new ArrayList<>(), merges));
    }
    return parts.get(index);
  }
}
