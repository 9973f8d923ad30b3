package dev.turnwise.cli.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.metrics.DiarizationErrors;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ThresholdSearchTest {
  /** Searches from 0 to 0.6, from a threshold of 0.2345, among those from −1 to 1. */
  private static NavigableMap<Double, DiarizationErrors> search(DoubleUnaryOperator der) {
    return new ThresholdSearch(
            threshold -> Math.abs(threshold) <= 1,
            thresholds ->
                thresholds.stream()
                    .collect(
                        Collectors.toMap(
                            t -> t,
                            t -> new DiarizationErrors(1, 0, 0, der.applyAsDouble(t), 0, 1, 1))))
        .run(0, 0.6, 0.2345);
  }

  private static double best(DoubleUnaryOperator der) {
    return ThresholdSearch.best(search(der));
  }

  @Test
  void findsAMinimumBetweenCoarsePointsAsARoundNumber() {
    assertThat(best(t -> Math.abs(t - 0.4121))).isEqualTo(0.412);
  }

  @Test
  void followsAMinimumOutOfTheRangeButNotOutOfWhatIsAllowed() {
    assertThat(best(t -> Math.abs(t + 0.3))).isEqualTo(-0.3);
    assertThat(search(t -> 2 - t).lastKey()).isEqualTo(1);
  }

  @Test
  void keepsTheCurrentThresholdIfNothingBeatsIt() {
    assertThat(best(t -> t == 0.2345 ? 0.1 : 0.2)).isEqualTo(0.2345);
  }

  @Test
  void takesTheMiddleOfAPlateau() {
    assertThat(best(t -> t > 0.29 && t < 0.51 ? 0 : 1)).isBetween(0.38, 0.42);
  }
}
