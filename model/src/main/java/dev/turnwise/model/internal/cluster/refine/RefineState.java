package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.cluster.Clusterer;

/** What {@code refine} needs for every segment. Each speaker's {@link Sketch} is a block. */
public record RefineState(Centroids centroids, UnreviewedChunks unreviewed, Smoother smoother)
    implements Clusterer.State {
  public RefineState() {
    this(new Centroids(), new UnreviewedChunks(), new Smoother());
  }

  @Override
  public long heapBytes() {
    return centroids.sums.heapBytes()
        + unreviewed.sums.heapBytes()
        + smoother.directions.heapBytes();
  }
}
