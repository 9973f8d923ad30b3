package dev.turnwise.model.internal.cluster;

/** How a clusterer compares two mean embeddings. */
public interface Likeness {
  Likeness PLAIN = (product, square, otherSquare) -> product / Math.sqrt(square * otherSquare);

  /** From their product, and each one's product with itself. NaN if one is zero. */
  double cosine(double product, double square, double otherSquare);
}
