package dev.turnwise.model.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class DetectionCurveTest {
  @Test
  void scoresThatSeparateHaveNoError() {
    DetectionCurve curve = DetectionCurve.of(new double[] {4, 3}, new double[] {1, 2, 0});

    assertThat(curve.eer()).isZero();
    assertThat(curve.eerThreshold()).isEqualTo(3);
    assertThat(curve.minDcf(0.01)).isZero();
  }

  @Test
  void equalScoresAreDecidedTogether() {
    DetectionCurve curve = DetectionCurve.of(new double[] {0.0, 0.0}, new double[] {-0.0});

    assertThat(curve.eer()).isEqualTo(0.5);
    assertThat(curve.minDcf(0.01)).isEqualTo(1);
  }

  @Test
  void theEqualErrorRateIsInterpolated() {
    // The tie at 2 is a line from (miss 0, false alarm 1/4) to (1/2, 0).
    DetectionCurve curve = DetectionCurve.of(new double[] {2, 3}, new double[] {0, 1, 1, 2});

    assertThat(curve.eer()).isCloseTo(1.0 / 6, within(1e-15));
  }

  @Test
  void needsFiniteScoresOfBothKinds() {
    double[] some = {1};
    assertThatIllegalArgumentException().isThrownBy(() -> DetectionCurve.of(some, new double[0]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DetectionCurve.of(new double[] {Double.NaN}, some));
  }

  @Provide
  Arbitrary<double[]> scores() {
    return Arbitraries.integers()
        .between(0, 20)
        .list()
        .ofMinSize(1)
        .ofMaxSize(30)
        .map(scores -> scores.stream().mapToDouble(score -> score).toArray());
  }

  @Property(seed = "1")
  void agreesWithTryingEveryThreshold(
      @ForAll("scores") double[] targets, @ForAll("scores") double[] impostors) {
    double cost = 1;
    double below = 0;
    double above = 1;
    for (int threshold = 0; threshold <= 21; threshold++) {
      double miss = shareBelow(threshold, targets);
      double falseAlarm = 1 - shareBelow(threshold, impostors);
      cost = Math.min(cost, miss + 99 * falseAlarm);
      below = Math.max(below, Math.min(miss, falseAlarm));
      above = Math.min(above, Math.max(miss, falseAlarm));
    }

    DetectionCurve curve = DetectionCurve.of(targets, impostors);

    assertThat(curve.minDcf(0.01)).isCloseTo(cost, within(1e-9));
    assertThat(curve.eer()).isBetween(below - 1e-12, above + 1e-12);
    assertThat(DetectionCurve.of(impostors, targets).eer())
        .isCloseTo(1 - curve.eer(), within(1e-12));
  }

  private static double shareBelow(double threshold, double[] scores) {
    return Arrays.stream(scores).filter(s -> s < threshold).count() / (double) scores.length;
  }
}
