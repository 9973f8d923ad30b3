package dev.turnwise.model.backend;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Checks and lists a back-end's parameters. */
final class Parameters {
  /** Far beyond any trained value, and near enough to 1 that no float overflows. */
  private static final double RANGE = 1e15;

  private Parameters() {}

  static void checkPositive(String name, double value) {
    if (!(value >= 1 / RANGE && value <= RANGE)) {
      throw new IllegalArgumentException(
          name + " is " + value + ", but must be a positive number from 1e-15 to 1e15");
    }
  }

  static void checkNotNegative(String name, double value) {
    if (!(value >= 0 && value <= RANGE)) {
      throw new IllegalArgumentException(
          name + " is " + value + ", but must be a number from 0 to 1e15");
    }
  }

  static double[] checkedCopy(String name, double[] vector, int dimension) {
    if (vector.length != dimension) {
      throw new IllegalArgumentException(
          name + " has " + vector.length + " values, but needs " + dimension);
    }
    if (!Arrays.stream(vector).allMatch(value -> Math.abs(value) <= RANGE)) {
      throw new IllegalArgumentException(name + " holds a NaN or a number beyond 1e15");
    }
    return vector.clone();
  }

  static double[][] checkedCopy(String name, double[][] matrix, int dimension) {
    if (matrix.length != dimension) {
      throw new IllegalArgumentException(
          name + " has " + matrix.length + " rows, but needs " + dimension);
    }
    return Arrays.stream(matrix)
        .map(row -> checkedCopy("a row of " + name, row, dimension))
        .toArray(double[][]::new);
  }

  /** In a fixed order, which files and fingerprints rely on. */
  static Map<String, Object> of(Object between, Object within, Map<String, Object> centre) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("between", between);
    parameters.put("within", within);
    parameters.putAll(centre);
    return Collections.unmodifiableMap(parameters);
  }
}
