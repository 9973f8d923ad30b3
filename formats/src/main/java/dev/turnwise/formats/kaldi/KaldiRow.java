package dev.turnwise.formats.kaldi;

/**
 * A vector of an archive, or one row of a matrix.
 *
 * @param index the row's number in its matrix, from 0
 */
public record KaldiRow(String key, Shape shape, long index, float[] values) {
  /** What the key stands for. */
  public enum Shape {
    VECTOR,
    ONE_ROW,
    MANY_ROWS
  }
}
