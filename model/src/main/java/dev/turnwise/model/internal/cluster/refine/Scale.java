package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Likeness;

/**
 * Undoes an offset that all of a stream's embeddings share. With a centred extractor, some pair of
 * windows soon has a distance, 1 − cosine, near 1.1. Where the widest pairs stay well below that,
 * every distance is stretched; elsewhere the stretch is 1, and changes nothing.
 */
public final class Scale implements Likeness {
  /** The width that is assumed of a stream saved before widths were measured. */
  public static final double CENTRED_WIDTH = 1.2;

  private static final int MAX_ANCHORS = 16;
  private static final double MAX_STRETCH = 100;
  private static final double LEAST_SQUARE = 0.02;

  /** A long window is still one draw, so it counts for no more than a usual one. */
  private static final double MOST_SECONDS = 1.44;

  /** What is left of the width after a change of speaker. A monologue leaves it alone. */
  private static final double FADE = 0.997;

  /** A ring of recent windows, a second apart, against which a new one is measured. */
  public final Rows anchors = new Rows();

  public int nextAnchor;
  public double sinceAnchor = Double.POSITIVE_INFINITY;

  /** Of speech that has been measured. */
  public double seconds;

  /** The widest distance so far. */
  public double width;

  /** The duration of the window that set it. */
  public double widestDuration;

  public double stretch = 1;
  public final Outliers outliers = new Outliers();

  /**
   * Measures a unit vector.
   *
   * @param loneVoice whether nearly all speech is one speaker's, which is narrow with no offset
   */
  void observe(float[] x, double duration, double fresh, boolean loneVoice) {
    if (anchors.count() >= 2) {
      double wide = Math.max(1e-3, 1 - secondLowestProduct(x));
      if (!isOutlier(wide, loneVoice)) {
        outliers.pass(fresh);
      } else if (!outliers.believe(x, fresh, wide, width)) {
        return;
      }
      seconds += Math.min(fresh, MOST_SECONDS);
      if (wide > width) {
        width = wide;
        widestDuration = duration;
      }
      // The longer a centred stream has run, the wider its widest pair is expected to be.
      double shortfall = (1.13 - 1 / Math.sqrt(seconds + 1)) / width;
      double excess = shortfall / (loneVoice ? loneShortfall() : 1.15);
      double eased = Math.min(shortfall, excess * excess * excess * excess);
      stretch = Math.max(1, Math.min(eased, MAX_STRETCH));
    }
    sinceAnchor += fresh;
    if (sinceAnchor >= 1) {
      sinceAnchor = 0;
      anchors.put(nextAnchor, x);
      nextAnchor = (nextAnchor + 1) % MAX_ANCHORS;
    }
  }

  /** How narrow one voice is with no offset. From 2 to 8 s, longer windows lie ever closer. */
  private double loneShortfall() {
    return 1.48 * Math.max(1, Math.min(widestDuration / 2, 4));
  }

  /**
   * Real speech widens a stream too: quickly at first, and by less once several voices are in it.
   */
  private boolean isOutlier(double wide, boolean loneVoice) {
    if (seconds < 1.5) {
      return wide > 3 * Math.max(width, 1 - anchors.dot(0, anchors, 1));
    }
    return stretch > 1.3 && wide > width * (loneVoice ? 1.8 : 1.3);
  }

  private double secondLowestProduct(float[] x) {
    float[] products = Workspace.ofThread().products(anchors.count());
    anchors.dots(x, products);
    float lowest = Float.POSITIVE_INFINITY;
    float second = lowest;
    for (int i = 0; i < anchors.count(); i++) {
      if (products[i] < second) {
        second = Math.max(lowest, products[i]);
        lowest = Math.min(lowest, products[i]);
      }
    }
    return second;
  }

  /** Leaves the width as it is. */
  void forgetAnchors() {
    anchors.clear();
    outliers.last.clear();
    nextAnchor = 0;
  }

  void speakerChanged() {
    width *= FADE;
  }

  /** What the product of two means of unit vectors would be without the offset. */
  double dot(double product) {
    return 1 - stretch * (1 - product);
  }

  /** The length of such a mean without the offset, given its product with itself. */
  double length(double square) {
    double unshifted = dot(square);
    return Math.sqrt(unshifted > LEAST_SQUARE ? unshifted : LEAST_SQUARE);
  }

  @Override
  public double cosine(double product, double square, double otherSquare) {
    return stretch == 1
        ? Likeness.PLAIN.cosine(product, square, otherSquare)
        : dot(product) / (length(square) * length(otherSquare));
  }
}
