package dev.turnwise.cli.evaluation;

import dev.turnwise.model.metrics.DiarizationErrors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * Looks for the threshold with the least DER. DER jumps as the threshold moves, so the search is a
 * grid: coarse over the whole range, further while the best lies at its edge, then fine around the
 * best few. What it tries does not depend on the number of cores.
 */
final class ThresholdSearch {
  private static final int COARSE_STEPS = 48;
  private static final int STEPS_PER_WIDENING = 5;
  private static final int MAX_WIDENINGS = 10;
  private static final int CLOSER_LOOKS = 4;

  private final DoublePredicate allowed;
  private final Function<List<Double>, Map<Double, DiarizationErrors>> measure;
  private final NavigableMap<Double, DiarizationErrors> curve = new TreeMap<>();

  /** The measure takes many thresholds at once, so that it can work in parallel. */
  ThresholdSearch(
      DoublePredicate allowed, Function<List<Double>, Map<Double, DiarizationErrors>> measure) {
    this.allowed = allowed;
    this.measure = measure;
  }

  /** All that was tried. The current threshold is among it, so the best is never worse. */
  NavigableMap<Double, DiarizationErrors> run(double low, double high, double current) {
    RoundStep coarse = RoundStep.atLeast((high - low) / COARSE_STEPS);
    double step = coarse.length();
    List<Double> grid = new ArrayList<>(coarse.multiples(low, high));
    grid.add(current);
    tryAll(grid);

    for (int i = 0; i < MAX_WIDENINGS; i++) {
      double best = best(curve);
      double reach = STEPS_PER_WIDENING * step;
      if (best == curve.firstKey() || best == curve.lastKey()) {
        tryAll(coarse.multiples(best - reach, best + reach));
      }
    }

    tryAll(
        curve.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.comparingDouble(DiarizationErrors::der)))
            .limit(CLOSER_LOOKS)
            .flatMap(
                at -> coarse.fifth().multiples(at.getKey() - step, at.getKey() + step).stream())
            .toList());
    return curve;
  }

  /** Of equally good thresholds the middle one, which is the safest on other recordings. */
  static double best(NavigableMap<Double, DiarizationErrors> curve) {
    double least = curve.values().stream().mapToDouble(DiarizationErrors::der).min().orElseThrow();
    List<Double> ties =
        curve.entrySet().stream()
            .filter(point -> point.getValue().der() <= least + 1e-12)
            .map(Map.Entry::getKey)
            .toList();
    double middle = (ties.get(0) + ties.get(ties.size() - 1)) / 2;
    return ties.stream().min(Comparator.comparingDouble(t -> Math.abs(t - middle))).orElseThrow();
  }

  private void tryAll(List<Double> thresholds) {
    List<Double> untried =
        thresholds.stream()
            .distinct()
            .filter(t -> !curve.containsKey(t) && allowed.test(t))
            .toList();
    if (!untried.isEmpty()) {
      curve.putAll(measure.apply(untried));
    }
  }
}
