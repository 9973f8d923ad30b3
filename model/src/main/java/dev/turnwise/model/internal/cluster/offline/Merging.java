package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.cluster.refine.Centroids;
import dev.turnwise.model.internal.cluster.refine.Scale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Joins voices by the test that {@code refine} uses. */
final class Merging {
  private record Pair(int kept, int gone, double margin) {}

  private Merging() {}

  /**
   * Joins those who are one voice and each other's best match, until there are none or only {@code
   * fewest} are left. Beyond {@code most}, the nearest are joined even if they are two voices.
   */
  static void run(List<Voice> voices, Scale scale, int fewest, int most) {
    while (voices.size() > Math.max(1, fewest)) {
      List<Pair> pairs = mutualMatches(Voice.centroids(voices, scale));
      long alike = pairs.stream().filter(pair -> pair.margin < 0).count();
      long wanted = Math.min(voices.size() - fewest, Math.max(alike, voices.size() > most ? 1 : 0));
      if (wanted == 0) {
        return;
      }
      List<Voice> gone = new ArrayList<>();
      for (Pair pair : pairs.subList(0, (int) wanted)) {
        voices.get(pair.kept).add(voices.get(pair.gone));
        gone.add(voices.get(pair.gone));
      }
      voices.removeAll(gone);
    }
  }

  /** The nearest pair first. */
  private static List<Pair> mutualMatches(Centroids centroids) {
    int count = centroids.size();
    int[] best = new int[count];
    double[] margins = new double[count];
    List<Pair> pairs = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      centroids.margins(k, margins);
      int nearest = 0;
      for (int other = 1; other < count; other++) {
        nearest = margins[other] < margins[nearest] ? other : nearest;
      }
      best[k] = nearest;
      if (nearest < k && best[nearest] == k) {
        pairs.add(new Pair(nearest, k, margins[nearest]));
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::margin));
    return pairs;
  }
}
