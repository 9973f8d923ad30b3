package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.vector.Vectors;

/**
 * Windows that lie far outside a narrow stream. One may be a failed embedding, which must not end
 * the {@link Scale}'s correction for good; or the first sign that there never was an offset.
 */
public final class Outliers {
  // They are believed once they add up to so many seconds, which fade over about a minute.
  private static final double ENOUGH = 8;
  private static final double MEMORY = 60;

  /** From this width on, a stream may be one voice with no offset at all. */
  private static final double PLAUSIBLE_WIDTH = 0.38;

  /** The window before this one, if it was an outlier. */
  public final Rows last = new Rows();

  public double seconds;

  /** Notes a window that is no outlier. */
  void pass(double fresh) {
    seconds *= 1 - fresh / MEMORY;
    last.clear();
  }

  /** Notes an outlier at that distance from a stream of that width, and says if it is speech. */
  boolean believe(float[] x, double fresh, double distance, double width) {
    double fromLast =
        last.count() == 0 ? distance : 1 - Vectors.dot(x, 0, last.values(), 0, x.length);
    // Two windows of one new voice are alike, though never the same.
    boolean isVoice = fromLast < 0.8 * distance && fromLast > 0.01;
    seconds += fresh;
    last.put(0, x);
    boolean believed = seconds >= ENOUGH || (isVoice && width >= PLAUSIBLE_WIDTH);
    seconds = believed ? 0 : seconds;
    return believed;
  }
}
