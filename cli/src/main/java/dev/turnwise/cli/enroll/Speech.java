package dev.turnwise.cli.enroll;

import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.metrics.Span;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The chosen segments of an input: their mean, and the speakers that a diarizer finds in them. */
final class Speech {
  /** What one segment counts for at most: a longer one is hardly a better sample. */
  private static final double MOST_SECONDS = 4;

  private final Diarizer diarizer;
  private final Map<String, StreamDiarizer> open = new HashMap<>();
  private final Map<String, Span> streams = new LinkedHashMap<>();
  private final List<Summary> summaries = new ArrayList<>();

  // Directions and lengths are averaged apart, so that one long vector cannot outweigh the rest.
  private double[] directions = {};
  private double lengths;
  private double seconds;

  Speech(EventReader reader, Predicate<Segment> chosen, Diarizer diarizer, InputProblems problems) {
    this.diarizer = diarizer.toBuilder().exportSpeakers(true).build();
    reader.drain(
        item -> {
          InputEvent event = problems.eventOf(item);
          if (event instanceof Segment segment) {
            streams.merge(segment.stream(), new Span(segment.start(), segment.end()), Speech::hull);
            if (chosen.test(segment)) {
              take(segment, item.place(), problems);
            }
          } else if (event instanceof InputEvent.End && open.containsKey(event.stream())) {
            open.remove(event.stream()).accept(event, this::keep);
          }
        });
    if (seconds == 0) {
      throw new BadInputException(
          "nothing to enrol",
          streams.isEmpty()
              ? "the input has no segments; check INPUT"
              : "no usable segment is chosen; --stream, --from, --to and --result must fit the input, which has "
                  + contents());
    }
  }

  /** One for each stream with chosen speech. */
  List<Summary> summaries() {
    return summaries;
  }

  /** Before any preprocessing, so that it serves with every model and with none. */
  float[] embedding() {
    float[] mean = Vectors.rounded(directions);
    Vectors.scale(lengths / seconds / seconds, mean, mean, 0);
    return mean;
  }

  private void take(Segment segment, String place, InputProblems problems) {
    float[] x = segment.embedding();
    try {
      open.computeIfAbsent(segment.stream(), diarizer::open).accept(segment, this::keep);
    } catch (RejectedEventException e) {
      problems.eventOf(new Item.Rejected(place, e));
      return;
    }
    if (seconds == 0) {
      directions = new double[x.length];
    } else if (x.length != directions.length) {
      throw new BadInputException(
          place,
          "embedding has %s values, but those before it have %s; use one extractor for all"
              .formatted(x.length, directions.length));
    }
    double weight = Math.min(segment.end() - segment.start(), MOST_SECONDS);
    double length = Vectors.norm(x);
    for (int i = 0; i < x.length; i++) {
      directions[i] += weight * x[i] / length;
    }
    lengths += weight * length;
    seconds += weight;
  }

  private void keep(OutputEvent event) {
    if (event instanceof Summary summary) {
      summaries.add(summary);
    }
  }

  private String contents() {
    List<String> contents = new ArrayList<>();
    streams.forEach(
        (name, span) ->
            contents.add(
                "%s (%s to %s)".formatted(name, Text.clock(span.start()), Text.clock(span.end()))));
    return Selection.some(contents);
  }

  private static Span hull(Span a, Span b) {
    return new Span(Math.min(a.start(), b.start()), Math.max(a.end(), b.end()));
  }
}
