package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.backend.Cosine;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.cluster.refine.Centroids;
import dev.turnwise.model.internal.cluster.refine.Scale;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.vector.Vectors;
import java.util.List;

/** A speaker as the second pass knows it: the sum of its speech, and when that was heard. */
final class Voice {
  /** Seconds of speech that are lumped together in time. */
  private static final double CELL = 10;

  // A change of speaker leads to someone heard within about a minute, and seldom to anyone else.
  private static final double NEARBY = Math.exp(-CELL / 60);
  private static final double ELSEWHERE = Math.exp(-7);

  private final SpeakerStatistics sum;

  /** For each cell, the voice's seconds in it. */
  private final float[] activity;

  Voice(int dimension, double length) {
    sum = new SpeakerStatistics(dimension);
    activity = new float[cell(length) + 1];
  }

  static int cell(double clock) {
    return (int) (clock / CELL);
  }

  /** Their means side by side, for scoring. */
  static Centroids centroids(List<Voice> voices, Scale scale) {
    Centroids centroids = new Centroids(scale);
    voices.forEach(voice -> voice.addTo(centroids, new Speaker(0, "")));
    return centroids;
  }

  void addTo(Centroids centroids, Speaker speaker) {
    double time = 0;
    for (int cell = 0; cell < activity.length; cell++) {
      time += CELL * cell * activity[cell];
    }
    speaker.seconds = seconds();
    centroids.add(speaker, Cosine.CSEA.centroid(sum), time / seconds());
  }

  double seconds() {
    return sum.count();
  }

  void add(float[] x, double seconds, double clock) {
    sum.add(seconds, x);
    activity[cell(clock)] += (float) seconds;
  }

  void add(Voice other) {
    sum.add(other.seconds(), Cosine.CSEA.centroid(other.sum));
    Vectors.add(1, other.activity, activity, 0);
  }

  /**
   * For each cell, how likely a change of speaker is to lead here, up to a factor. To save memory
   * it takes the place of the activity, so the voice is of no use afterwards.
   */
  float[] intoPrior() {
    float[] later = new float[activity.length];
    for (int cell = activity.length - 2; cell >= 0; cell--) {
      later[cell] = (float) (NEARBY * (activity[cell + 1] + later[cell + 1]));
    }
    double earlier = 0;
    for (int cell = 0; cell < activity.length; cell++) {
      earlier = activity[cell] + NEARBY * earlier;
      activity[cell] = (float) (earlier + later[cell] + ELSEWHERE * seconds());
    }
    return activity;
  }
}
