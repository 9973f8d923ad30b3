package dev.turnwise.cli.enroll;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The union of some stretches of time. */
final class Coverage {
  /** The end of each stretch, by its start. They do not overlap. */
  private final NavigableMap<Double, Double> ends = new TreeMap<>();

  void add(double start, double end) {
    double from = start;
    double to = end;
    for (Map.Entry<Double, Double> met;
        (met = ends.floorEntry(to)) != null && met.getValue() >= from; ) {
      from = Math.min(from, met.getKey());
      to = Math.max(to, met.getValue());
      ends.remove(met.getKey());
    }
    ends.put(from, to);
  }

  /** How much of that time is covered, from 0 to 1. */
  double share(double start, double end) {
    return ends.headMap(end, false).descendingMap().entrySet().stream()
            .takeWhile(stretch -> stretch.getValue() > start)
            .mapToDouble(s -> Math.min(end, s.getValue()) - Math.max(start, s.getKey()))
            .sum()
        / (end - start);
  }
}
