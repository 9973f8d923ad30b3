package dev.turnwise.job;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.event.InputEvent.Enroll;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a gallery will name strangers. Each of its voices is a stranger to the rest, so the
 * cosine with its nearest neighbour is what a stranger would reach.
 */
final class Crowding {
  private static final int LEAST_VOICES = 20;
  private static final int PROBES = 500;

  /** One person may have this many names before they count as a crowd. */
  private static final int NEIGHBOURS = 5;

  /** A voice this far on the way from the usual last neighbour to 1 is the same person again. */
  private static final double APART = 1.0 / 3;

  /** The share of strangers that may be named without a word. */
  private static final double TOLERATED = 0.02;

  /**
   * A greatest value follows Gumbel's law, whose 99th percentile lies so many times as far from the
   * median as the 90th. Those two are steadier than the highest cosines.
   */
  private static final double GUMBEL = 2.25;

  /** Strangers this alike have a common offset. */
  private static final double OFFSET = 0.25;

  private Crowding() {}

  /** The gallery must be one that a diarizer with this model has accepted. */
  static Optional<String> warning(List<Enroll> gallery, @Nullable Model model, double threshold) {
    List<float[]> voices = voices(gallery, model);
    if (voices.size() < LEAST_VOICES) {
      return Optional.empty();
    }
    Collections.shuffle(voices, new Random(0));
    double[] nearest = nearest(voices).sorted().toArray();
    long named = Arrays.stream(nearest).filter(cosine -> cosine >= threshold).count();
    double median = nearest[nearest.length / 2];
    double rare = median + GUMBEL * (nearest[nearest.length * 9 / 10] - median);
    // Near 1, a hundredth is all that lies between strangers and the enrolled.
    double steps = rare > 0.9 ? 1000 : 100;
    double suited = Math.min(0.999, Math.ceil(steps * rare) / steps);
    // Two are but one close pair.
    if (named <= Math.max(2, TOLERATED * nearest.length) || !(suited > threshold)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "its %,d voices lie so close that about %.0f%% of strangers will get a name; %sgive --name-threshold %s",
            voices.size(),
            100.0 * named / nearest.length,
            typicalCosine(voices) > OFFSET ? "undo their common offset with a --model, or " : "",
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

  /** For each probe, its highest cosine with another person. */
  private static DoubleStream nearest(List<float[]> voices) {
    float[][] neighbours = neighbours(voices);
    double[] last = Stream.of(neighbours).mapToDouble(n -> n[NEIGHBOURS - 1]).sorted().toArray();
    double crowd = last[last.length / 2];
    double samePerson = crowd + APART * Math.max(0, 1 - crowd);
    return Stream.of(neighbours)
        .flatMapToDouble(
            n ->
                IntStream.range(0, NEIGHBOURS)
                    .mapToDouble(k -> n[k])
                    .filter(c -> c <= samePerson)
                    .limit(1));
  }

  /** For each of the first voices, its highest cosines with the others, in falling order. */
  private static float[][] neighbours(List<float[]> voices) {
    int count = Math.min(PROBES, voices.size());
    int dimension = voices.get(0).length;
    float[] probes = new float[count * dimension];
    float[][] neighbours = new float[count][NEIGHBOURS];
    for (int i = 0; i < count; i++) {
      System.arraycopy(voices.get(i), 0, probes, i * dimension, dimension);
      Arrays.fill(neighbours[i], -1);
    }
    float[] cosines = new float[count];
    for (int other = 0; other < voices.size(); other++) {
      Vectors.dots(probes, count, voices.get(other), cosines);
      for (int i = 0; i < count; i++) {
        if (i != other) {
          insert(cosines[i], neighbours[i]);
        }
      }
    }
    return neighbours;
  }

  private static void insert(float cosine, float[] falling) {
    for (int k = falling.length - 1; k >= 0 && cosine > falling[k]; k--) {
      if (k + 1 < falling.length) {
        falling[k + 1] = falling[k];
      }
      falling[k] = cosine;
    }
  }
}
