package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.cluster.Clusterer;

/** What {@code refine} needs for every segment. Each speaker's {@link Sketch} is a block. */
public final class RefineState implements Clusterer.State {
  /** When the speech in a stream that the first layout saved is taken to have been heard. */
  public static final double BEFORE_UPGRADE = -3;

  public final Scale scale = new Scale();
  public final Centroids centroids = new Centroids(scale);
  public final Smoother smoother = new Smoother();

  /** Seconds of speech since the stream began. Every time in this package is on this clock. */
  public double clock;

  /** Seconds of speech since the last review. */
  public double unreviewed;

  /** The key of the speaker whose newest chunk may still grow, or 0. */
  public int growingKey;

  /** The key of the speaker in the last label, or 0. */
  public int labelledKey;

  @Override
  public long heapBytes() {
    return scale.anchors.heapBytes()
        + scale.outliers.last.heapBytes()
        + centroids.means.heapBytes()
        + smoother.directions.heapBytes();
  }
}
