package dev.turnwise.job;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a gallery will name strangers. Each of its voices is a stranger to the rest, so the
 * cosine with its nearest neighbour is what a stranger would reach.
 */
final class Crowding {
  private static final int LEAST_VOICES = 20;
  private static final int PROBES = 500;

  /** The share of strangers that may be named without a word. */
  private static final double TOLERATED = 0.02;

  /**
   * A greatest value follows Gumbel's law, whose 99th percentile lies so many times as far from the
   * median as the 90th. Unlike the highest cosines, those two ignore a few people enrolled twice.
   */
  private static final double GUMBEL = 2.25;

  /** Strangers this alike have a common offset, which refine undoes before it compares voices. */
  private static final double OFFSET = 0.7;

  private Crowding() {}

  /** The gallery must be one that the diarizer has accepted. */
  static Optional<String> warning(List<Enroll> gallery, Diarizer diarizer, double threshold) {
    List<float[]> voices = voices(gallery, diarizer.model());
    if (voices.size() < LEAST_VOICES) {
      return Optional.empty();
    }
    Collections.shuffle(voices, new Random(0));
    double typical = typicalCosine(voices);
    double floor = typical > OFFSET && diarizer.algorithm() == Algorithm.REFINE ? typical : 0;
    double[] nearest =
        Arrays.stream(nearest(voices)).map(c -> (c - floor) / (1 - floor)).sorted().toArray();
    long named = Arrays.stream(nearest).filter(cosine -> cosine >= threshold).count();
    double median = nearest[nearest.length / 2];
    double rare = median + GUMBEL * (nearest[nearest.length * 9 / 10] - median);
    double suited = Math.min(0.99, Math.ceil(100 * rare) / 100);
    // Two are but one close pair.
    if (named <= Math.max(2, TOLERATED * nearest.length) || !(suited > threshold)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "its %,d voices lie so close that about %.0f%% of strangers will get a name; give --name-threshold %.2f",
            voices.size(),
            100.0 * named / nearest.length,
            suited));
  }

  private static List<float[]> voices(List<Enroll> gallery, @Nullable Model model) {
    Preprocessing steps = model == null ? Preprocessing.UNIT_LENGTH : model.preprocessing();
    Map<String, float[]> sums = new LinkedHashMap<>();
    for (Enroll enroll : gallery) {
      float[] x = enroll.preprocessed() ? enroll.vector() : steps.apply(enroll.vector());
      Vectors.add(1, x, sums.computeIfAbsent(enroll.speaker(), name -> new float[x.length]), 0);
    }
    sums.values().forEach(sum -> Vectors.normalize(sum, 1, sum));
    return new ArrayList<>(sums.values());
  }

  private static double typicalCosine(List<float[]> shuffled) {
    double[] cosines = new double[Math.min(PROBES, shuffled.size() - 1)];
    Arrays.setAll(cosines, i -> Vectors.dot(shuffled.get(i), shuffled.get(i + 1)));
    Arrays.sort(cosines);
    return cosines[cosines.length / 2];
  }

  /** For each of the first voices, its highest cosine with any other. */
  private static double[] nearest(List<float[]> voices) {
    int count = Math.min(PROBES, voices.size());
    int dimension = voices.get(0).length;
    float[] probes = new float[count * dimension];
    for (int i = 0; i < count; i++) {
      System.arraycopy(voices.get(i), 0, probes, i * dimension, dimension);
    }
    double[] nearest = new double[count];
    Arrays.fill(nearest, -1);
    float[] cosines = new float[count];
    for (int other = 0; other < voices.size(); other++) {
      Vectors.dots(probes, count, voices.get(other), cosines);
      for (int i = 0; i < count; i++) {
        if (i != other && cosines[i] > nearest[i]) {
          nearest[i] = cosines[i];
        }
      }
    }
    return nearest;
  }
}
