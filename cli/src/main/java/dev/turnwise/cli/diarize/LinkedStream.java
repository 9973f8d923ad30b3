package dev.turnwise.cli.diarize;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;

import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.link.Person;
import dev.turnwise.model.vector.Vectors;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Rewrites one finished stream's events, with the people that its speakers turned out to be. */
final class LinkedStream {
  private final Function<Person, String> labels;
  private final Map<String, String> merges = new HashMap<>();
  private final Map<String, Person> people = new HashMap<>();
  private final Set<String> labelled = new HashSet<>();
  private long seq;

  LinkedStream(Function<Person, String> labels) {
    this.labels = labels;
  }

  void merged(Merge merge) {
    merges.put(merge.speaker(), merge.into());
  }

  void linked(String speaker, Person person) {
    people.put(speaker, person);
  }

  /** Takes the stream's events in order, without its merges. */
  OutputEvent relabel(OutputEvent event, boolean keepsVoices) {
    if (event instanceof Label label) {
      String speaker = labelOf(label.speaker());
      return new Label(
          label.stream(),
          seq++,
          label.start(),
          label.end(),
          speaker,
          label.confidence(),
          label.score(),
          !speaker.equals(UNKNOWN) && labelled.add(speaker),
          label.late(),
          label.id(),
          label.clock());
    }
    if (event instanceof Turn turn) {
      return new Turn(
          turn.stream(), seq++, turn.start(), turn.end(), labelOf(turn.speaker()), turn.clock());
    }
    if (event instanceof OutputEvent.Caption caption) {
      return caption.as(seq++, labelOf(caption.speaker()));
    }
    if (event instanceof Summary summary) {
      Map<String, Summary.Speaker> speakers = new LinkedHashMap<>();
      for (Summary.Speaker speaker : summary.speakers()) {
        String label = labelOf(speaker.name());
        speakers.merge(
            label,
            new Summary.Speaker(label, speaker.seconds(), keepsVoices ? speaker.voice() : null),
            LinkedStream::together);
      }
      return new Summary(summary.stream(), seq++, summary.reason(), List.copyOf(speakers.values()));
    }
    throw new IllegalArgumentException("no rule to relabel " + event.getClass());
  }

  private String labelOf(String speaker) {
    String last = speaker;
    while (merges.containsKey(last)) {
      last = merges.get(last);
    }
    if (last.equals(UNKNOWN) || !Limits.isReserved(last)) {
      return last;
    }
    // The summary lacks those whom the stream has forgotten, and each is a person apart.
    return labels.apply(people.computeIfAbsent(last, forgotten -> new Person(null, List.of())));
  }

  private static Summary.Speaker together(Summary.Speaker a, Summary.Speaker b) {
    double seconds = a.seconds() + b.seconds();
    float[] voice = a.voice() == null ? b.voice() : a.voice();
    if (a.voice() != null && b.voice() != null && seconds > 0) {
      voice = new float[a.voice().length];
      Vectors.add(a.seconds() / seconds, a.voice(), voice, 0);
      Vectors.add(b.seconds() / seconds, b.voice(), voice, 0);
    }
    return new Summary.Speaker(a.name(), seconds, voice);
  }
}
