package dev.turnwise.cli.evaluation;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/** A distance whose multiples are exact decimals, for grids and axes that read well. */
public record RoundStep(BigDecimal size) {
  /** The least of 1, 2 or 5 times a power of ten that is as long as this. */
  public static RoundStep atLeast(double length) {
    int exponent = (int) Math.floor(Math.log10(length));
    double digit = length / Math.pow(10, exponent);
    int round = digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10;
    return new RoundStep(BigDecimal.valueOf(round, -exponent));
  }

  /** In order, the ends included. */
  public List<Double> multiples(double from, double to) {
    double slack = 1e-9;
    return LongStream.rangeClosed(
            (long) Math.ceil(from / length() - slack), (long) Math.floor(to / length() + slack))
        .mapToObj(i -> size.multiply(BigDecimal.valueOf(i)).doubleValue())
        .toList();
  }

  double length() {
    return size.doubleValue();
  }

  RoundStep fifth() {
    return new RoundStep(size.multiply(new BigDecimal("0.2")));
  }
}
