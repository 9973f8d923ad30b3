package dev.turnwise.model.training;

/**
 * A sum over {@code count} embeddings: of one speaker's embeddings, or of everybody's squares. Sums
 * with one key add up in any order, so the data may be cut anywhere and summed in parallel.
 *
 * @param key a speaker's name, or {@link #SQUARES}
 */
public record Sum(String key, long count, double[] values) {
  /** The key of the sum of squares. No speaker has this name. */
  public static final String SQUARES = "";

  public Sum plus(Sum other) {
    double[] total = values.clone();
    for (int i = 0; i < total.length; i++) {
      total[i] += other.values[i];
    }
    return new Sum(key, count + other.count, total);
  }

  public boolean ofSquares() {
    return key.equals(SQUARES);
  }
}
