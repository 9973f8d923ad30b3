package dev.turnwise.model.metrics;

import static dev.turnwise.model.metrics.SpeakerRuns.TICKS_PER_SECOND;

import dev.turnwise.model.metrics.DiarizationScore.Kind;
import dev.turnwise.model.metrics.DiarizationScore.Stretch;
import dev.turnwise.model.metrics.SpeakerRuns.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One pass over a recording's boundaries that counts who speaks, and adds up the parts of DER. */
final class ErrorSweep {
  private enum Layer {
    REFERENCE,
    SYSTEM,
    COLLAR
  }

  /** A start (step 1) or an end (step −1). Matched speakers share a pair; the rest have none. */
  private record Edge(double time, Layer layer, int pair, int step) {}

  private static final int UNMATCHED = -1;

  private final List<Edge> edges = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>();
  private final Map<Kind, Integer> lastStretch = new EnumMap<>(Kind.class);
  private final Map<Kind, Double> errors = new EnumMap<>(Kind.class);
  private double speech;

  ErrorSweep(
      SpeakerRuns reference,
      SpeakerRuns system,
      List<SpeakerPair> pairs,
      List<Run> collars,
      boolean skipOverlap) {
    Map<Integer, Integer> pairOfReference = new HashMap<>();
    Map<Integer, Integer> pairOfSystem = new HashMap<>();
    for (int i = 0; i < pairs.size(); i++) {
      pairOfReference.put(pairs.get(i).reference(), i);
      pairOfSystem.put(pairs.get(i).system(), i);
    }
    addEdges(reference.runs(), Layer.REFERENCE, pairOfReference);
    addEdges(system.runs(), Layer.SYSTEM, pairOfSystem);
    addEdges(collars, Layer.COLLAR, Map.of());
    // Ends come first, so that a speaker whose turns touch is never counted twice.
    edges.sort(Comparator.comparingDouble(Edge::time).thenComparingInt(Edge::step));
    sweep(pairs.size(), skipOverlap);
  }

  double speech() {
    return speech / TICKS_PER_SECOND;
  }

  double seconds(Kind kind) {
    return errors.getOrDefault(kind, 0.0) / TICKS_PER_SECOND;
  }

  List<Stretch> stretches() {
    return List.copyOf(stretches);
  }

  private void addEdges(List<Run> runs, Layer layer, Map<Integer, Integer> pairOfSpeaker) {
    for (Run run : runs) {
      int pair = pairOfSpeaker.getOrDefault(run.speaker(), UNMATCHED);
      edges.add(new Edge(run.start(), layer, pair, 1));
      edges.add(new Edge(run.end(), layer, pair, -1));
    }
  }

  private void sweep(int pairs, boolean skipOverlap) {
    int[] speakingOfPair = new int[pairs];
    int references = 0;
    int systems = 0;
    int collars = 0;
    int correct = 0;
    for (int i = 0; i + 1 < edges.size(); i++) {
      Edge edge = edges.get(i);
      switch (edge.layer) {
        case REFERENCE -> references += edge.step;
        case SYSTEM -> systems += edge.step;
        case COLLAR -> collars += edge.step;
      }
      if (edge.pair != UNMATCHED) {
        boolean wereBoth = speakingOfPair[edge.pair] == 2;
        speakingOfPair[edge.pair] += edge.step;
        if (wereBoth || speakingOfPair[edge.pair] == 2) {
          correct += edge.step;
        }
      }
      double end = edges.get(i + 1).time;
      if (end > edge.time && collars == 0 && !(skipOverlap && references > 1)) {
        speech += references * (end - edge.time);
        count(Kind.MISSED, references - systems, edge.time, end);
        count(Kind.FALSE_ALARM, systems - references, edge.time, end);
        count(Kind.CONFUSION, Math.min(references, systems) - correct, edge.time, end);
      }
    }
  }

  private void count(Kind kind, int speakers, double start, double end) {
    if (speakers <= 0) {
      return;
    }
    errors.merge(kind, speakers * (end - start), Double::sum);
    Stretch stretch = new Stretch(start / TICKS_PER_SECOND, end / TICKS_PER_SECOND, kind);
    Integer last = lastStretch.get(kind);
    if (last != null && stretches.get(last).end() == stretch.start()) {
      stretches.set(last, new Stretch(stretches.get(last).start(), stretch.end(), kind));
    } else {
      lastStretch.put(kind, stretches.size());
      stretches.add(stretch);
    }
  }
}
