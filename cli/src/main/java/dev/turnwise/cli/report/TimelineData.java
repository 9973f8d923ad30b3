package dev.turnwise.cli.report;

import static dev.turnwise.cli.report.LabelTrack.milliseconds;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.cli.internal.transcript.Paragraph;
import dev.turnwise.cli.report.StreamRecord.Part;
import dev.turnwise.model.metrics.DiarizationErrors;
import dev.turnwise.model.metrics.DiarizationScore;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The JSON that the timeline's scripts read. Times are in milliseconds, and users' names are never
 * keys, since some of those mean something to JavaScript.
 */
final class TimelineData {
  /** A click on a paragraph should come near the words that were sought. */
  private static final double PARAGRAPH_SECONDS = 20;

  private final ObjectNode root = JsonNodeFactory.instance.objectNode();
  private final ArrayNode streams = root.putArray("streams");
  private DiarizationErrors total = DiarizationErrors.NONE;

  TimelineData(String description) {
    root.put("description", description);
  }

  void add(Timeline timeline, Part part, List<String> recording) {
    ObjectNode stream = streams.addObject().put("title", timeline.title());
    recording.forEach(stream.putArray("recording")::add);
    Map<String, ObjectNode> speakers = speakers(timeline.turns(), stream.putArray("speakers"));
    speakers.forEach((name, speaker) -> speaker.put("mergedInto", part.merges().get(name)));
    ArrayNode said = stream.putArray("transcript");
    for (Paragraph turn : Paragraph.of(part.captions(), PARAGRAPH_SECONDS)) {
      String name = turn.speaker();
      while (!speakers.containsKey(name) && part.merges().containsKey(name)) {
        name = part.merges().get(name);
      }
      said.addArray()
          .add(milliseconds(turn.start()))
          .add(milliseconds(turn.end()))
          .add(name)
          .add(turn.text());
    }
    stream.put("scores", part.labels().holdsScores());
    stream.putPOJO("labels", part.labels().values().toArray());
    speakers(timeline.reference(), stream.putArray("reference"));
    ArrayNode stretches = stream.putArray("stretches");
    DiarizationScore score = timeline.score();
    if (score != null) {
      speakers.forEach((name, speaker) -> speaker.put("match", score.mapping().get(name)));
      for (DiarizationScore.Kind kind : DiarizationScore.Kind.values()) {
        ArrayNode times = stretches.addArray();
        score.stretches().stream()
            .filter(stretch -> stretch.kind() == kind)
            .forEach(s -> times.add(milliseconds(s.start())).add(milliseconds(s.end())));
      }
      total = total.plus(score.errors());
      rates(score.errors(), stream);
      rates(total, root);
    }
  }

  String toJson() {
    return root.toString();
  }

  /** Lists the speakers as they are first heard, each with the starts and ends of their turns. */
  private static Map<String, ObjectNode> speakers(List<SpeakerTurn> turns, ArrayNode list) {
    Map<String, ObjectNode> speakers = new LinkedHashMap<>();
    for (SpeakerTurn turn :
        turns.stream().sorted(Comparator.comparingDouble(SpeakerTurn::start)).toList()) {
      speakers
          .computeIfAbsent(turn.speaker(), name -> list.addObject().put("name", name))
          .withArrayProperty("times")
          .add(milliseconds(turn.start()))
          .add(milliseconds(turn.end()));
    }
    return speakers;
  }

  private static void rates(DiarizationErrors errors, ObjectNode parent) {
    parent
        .put("der", errors.der())
        .putArray("rates")
        .add(errors.rate(errors.missed()))
        .add(errors.rate(errors.falseAlarm()))
        .add(errors.rate(errors.confusion()));
  }
}
