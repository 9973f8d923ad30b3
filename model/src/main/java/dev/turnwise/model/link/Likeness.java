package dev.turnwise.model.link;

import static java.util.stream.Collectors.groupingBy;

import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * How alike a set of voices is throughout. That is near 0 for a centred extractor, and high both
 * for embeddings with a common offset and for recordings of one person.
 *
 * @param cosine which three pairs in four reach
 * @param floor the cosine that strangers are taken to have
 */
record Likeness(double cosine, double floor) {
  /** Up to here the voices cannot be one person's. */
  static final double ORDINARY = 0.25;

  /** Speakers who were told apart within a recording are this alike only with an offset. */
  private static final double TOLD_APART = 0.65;

  /** Single segments of different recordings are this alike only with an offset. */
  private static final double SEGMENTS = 0.8;

  /** So that copies of one recording are still linked. */
  private static final double HIGHEST_FLOOR = 0.99;

  private static final int SAMPLE = 300;

  static Likeness of(List<Voice> voices) {
    List<Voice> sample = sample(voices);
    double cosine = lowerQuartile(Stream.of(sample), Likeness::cosine);
    boolean isFloor =
        cosine <= ORDINARY
            || (cosine >= TOLD_APART && showOffsetInside(voices))
            || showOffsetAcross(sample);
    return new Likeness(cosine, isFloor ? Math.max(0, Math.min(cosine, HIGHEST_FLOOR)) : 0);
  }

  /** What a cosine between centred voices comes to among these. */
  double raise(double centred) {
    return floor + (1 - floor) * centred;
  }

  private static boolean showOffsetInside(List<Voice> voices) {
    Collection<List<Voice>> recordings =
        voices.stream().collect(groupingBy(Voice::summary)).values();
    return lowerQuartile(recordings.stream().map(Likeness::sample), Likeness::cosine) >= TOLD_APART;
  }

  /** The product of two means of unit vectors is the mean cosine between their segments. */
  private static boolean showOffsetAcross(List<Voice> sample) {
    return sample.stream().allMatch(voice -> voice.length < 1.001)
        && lowerQuartile(Stream.of(sample), (a, b) -> a.length * b.length * cosine(a, b))
            >= SEGMENTS;
  }

  /** At random, since a fixed step could meet the host of every recording and nobody else. */
  private static List<Voice> sample(List<Voice> voices) {
    List<Voice> shuffled = new ArrayList<>(voices);
    Collections.shuffle(shuffled, new Random(0));
    return shuffled.subList(0, Math.min(SAMPLE, voices.size()));
  }

  /** Over the pairs within each set; 0 if there are none. */
  private static double lowerQuartile(
      Stream<List<Voice>> sets, ToDoubleBiFunction<Voice, Voice> measure) {
    double[] values =
        sets.flatMapToDouble(
                set ->
                    set.stream()
                        .flatMapToDouble(
                            a ->
                                set.stream()
                                    .filter(b -> a.order < b.order)
                                    .mapToDouble(b -> measure.applyAsDouble(a, b))))
            .sorted()
            .toArray();
    return values.length == 0 ? 0 : values[values.length / 4];
  }

  private static double cosine(Voice a, Voice b) {
    return Vectors.dot(a.direction, b.direction);
  }
}
