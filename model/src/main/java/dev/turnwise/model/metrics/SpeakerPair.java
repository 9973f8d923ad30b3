package dev.turnwise.model.metrics;

import dev.turnwise.model.metrics.SpeakerRuns.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * A reference speaker and a system speaker, by their numbers. Only pairs who speak at the same time
 * are ever made, so thousands of speakers cost no more than their turns.
 */
record SpeakerPair(int reference, int system) {
  /** How long each pair speaks at the same time. */
  static Map<SpeakerPair, Double> overlaps(SpeakerRuns reference, SpeakerRuns system) {
    List<Run> waiting = new ArrayList<>(system.runs());
    waiting.sort(Comparator.comparingDouble(Run::start));
    List<Run> runs = new ArrayList<>(reference.runs());
    runs.sort(Comparator.comparingDouble(Run::start));

    Map<SpeakerPair, Double> overlaps = new LinkedHashMap<>();
    List<Run> open = new ArrayList<>();
    int next = 0;
    for (Run run : runs) {
      while (next < waiting.size() && waiting.get(next).start() <= run.start()) {
        open.add(waiting.get(next++));
      }
      open.removeIf(other -> other.end() <= run.start());
      open.forEach(other -> add(overlaps, run, other));
      for (int i = next; i < waiting.size() && waiting.get(i).start() < run.end(); i++) {
        add(overlaps, run, waiting.get(i));
      }
    }
    return overlaps;
  }

  private static void add(Map<SpeakerPair, Double> overlaps, Run reference, Run system) {
    double start = Math.max(reference.start(), system.start());
    double end = Math.min(reference.end(), system.end());
    overlaps.merge(
        new SpeakerPair(reference.speaker(), system.speaker()), end - start, Double::sum);
  }

  /** The one-to-one pairs with the greatest sum of weights, by reference speaker. */
  static List<SpeakerPair> bestMatching(Map<SpeakerPair, Double> weights) {
    Graph<Integer, SpeakerPair> graph = new SimpleWeightedGraph<>(null, null);
    Set<Integer> references = new HashSet<>();
    Set<Integer> systems = new HashSet<>();
    weights.forEach(
        (pair, weight) -> {
          // The two sides share the graph's vertices, so the system takes the negative numbers.
          int system = ~pair.system;
          references.add(pair.reference);
          systems.add(system);
          graph.addVertex(pair.reference);
          graph.addVertex(system);
          graph.addEdge(pair.reference, system, pair);
          graph.setEdgeWeight(pair, weight);
        });
    return new MaximumWeightBipartiteMatching<>(graph, references, systems)
        .getMatching().getEdges().stream()
            .sorted(Comparator.comparingInt(SpeakerPair::reference))
            .toList();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SpeakerPair that
        && reference == that.reference
        && system == that.system;
  }

  /** A record's own 31 · a + b would pile the pairs of thousands of speakers into few buckets. */
  @Override
  public int hashCode() {
    return reference * 0x9E3779B9 + system;
  }
}
