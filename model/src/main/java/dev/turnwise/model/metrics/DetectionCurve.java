package dev.turnwise.model.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The trade between misses and false alarms over all thresholds, which ROC and DET curves draw.
 * Rates are fractions. Equal scores are accepted or rejected together.
 */
public final class DetectionCurve {
  /** The error rates when scores from {@code threshold} up are accepted. */
  public record Point(double threshold, double miss, double falseAlarm) {}

  private final List<Point> points;
  private final double eerThreshold;

  private DetectionCurve(List<Point> points, double eerThreshold) {
    this.eerThreshold = eerThreshold;
    this.points = Collections.unmodifiableList(points);
  }

  /** Takes finite scores, at least one of each kind. */
  public static DetectionCurve of(double[] targetScores, double[] impostorScores) {
    double[] targets = sorted("target", targetScores);
    double[] impostors = sorted("impostor", impostorScores);
    List<Point> points = new ArrayList<>();
    int missed = 0;
    int rejected = 0;
    int kindsBefore = 0;
    double eerThreshold = Double.POSITIVE_INFINITY;
    while (missed < targets.length || rejected < impostors.length) {
      double threshold = Math.min(at(targets, missed), at(impostors, rejected));
      int nextMissed = after(targets, missed, threshold);
      int nextRejected = after(impostors, rejected, threshold);
      double miss = missed / (double) targets.length;
      double falseAlarm = (impostors.length - rejected) / (double) impostors.length;
      if (miss >= falseAlarm) {
        eerThreshold = Math.min(eerThreshold, threshold);
      }
      // Within a run of one kind of trial the curve is straight, and needs no point.
      int kinds = (nextMissed > missed ? 1 : 0) + (nextRejected > rejected ? 2 : 0);
      if (kinds != kindsBefore || kinds == 3) {
        points.add(new Point(threshold, miss, falseAlarm));
      }
      kindsBefore = kinds;
      missed = nextMissed;
      rejected = nextRejected;
    }
    double highest = Math.max(targets[missed - 1], impostors[rejected - 1]);
    points.add(new Point(Math.nextUp(highest), 1, 0));
    return new DetectionCurve(points, Math.min(eerThreshold, highest));
  }

  /** The corners of the curve, from accepting every trial to accepting none. */
  public List<Point> points() {
    return points;
  }

  /** The equal error rate: where the linearly interpolated curve has as many of each error. */
  public double eer() {
    int i = 1;
    while (points.get(i).miss < points.get(i).falseAlarm) {
      i++;
    }
    Point before = points.get(i - 1);
    Point after = points.get(i);
    double gap = before.falseAlarm - before.miss;
    double share = gap / (gap + (after.miss - after.falseAlarm));
    return before.miss + share * (after.miss - before.miss);
  }

  /** The lowest score at which misses have caught up with false alarms, else the highest score. */
  public double eerThreshold() {
    return eerThreshold;
  }

  /** The least detection cost at that prior of a target, where 1 is that of a blind decision. */
  public double minDcf(double prior) {
    if (!(prior > 0 && prior < 1)) {
      throw new IllegalArgumentException("the prior is " + prior + "; give one between 0 and 1");
    }
    double least = Double.POSITIVE_INFINITY;
    for (Point point : points) {
      least = Math.min(least, prior * point.miss + (1 - prior) * point.falseAlarm);
    }
    return least / Math.min(prior, 1 - prior);
  }

  private static double[] sorted(String kind, double[] scores) {
    if (scores.length == 0 || !Arrays.stream(scores).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("error rates need " + kind + " scores, all finite");
    }
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  private static double at(double[] scores, int index) {
    return index < scores.length ? scores[index] : Double.POSITIVE_INFINITY;
  }

  private static int after(double[] scores, int index, double threshold) {
    while (at(scores, index) <= threshold) {
      index++;
    }
    return index;
  }
}
