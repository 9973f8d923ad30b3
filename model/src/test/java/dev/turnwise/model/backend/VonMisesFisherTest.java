package dev.turnwise.model.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.testing.SharedData;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VonMisesFisherTest {
  @Test
  void agreesWithFortyDigitArithmetic() {
    List<Map<String, String>> rows = SharedData.table("expected/vmf.tsv");
    assertThat(rows).isNotEmpty();
    for (Map<String, String> row : rows) {
      VonMisesFisher vmf = new VonMisesFisher(Integer.parseInt(row.get("dimension")));
      double kappa = Double.parseDouble(row.get("kappa"));
      assertClose(vmf.logNormalizer(kappa), Double.parseDouble(row.get("log_normalizer")), row);
      assertClose(vmf.meanLength(kappa), Double.parseDouble(row.get("mean_length")), row);
    }
  }

  @Test
  void agreesWithTheClosedFormInThreeDimensions() {
    VonMisesFisher vmf = new VonMisesFisher(3);
    for (double kappa = 0.1; kappa < 1e9; kappa *= 1.07) {
      double logSinh = kappa + Math.log(-Math.expm1(-2 * kappa) / 2);
      assertClose(vmf.logNormalizer(kappa), Math.log(kappa / (4 * Math.PI)) - logSinh, kappa);
      assertClose(vmf.meanLength(kappa), 1 / Math.tanh(kappa) - 1 / kappa, kappa);
    }
  }

  /** The Bessel recurrence ties each dimension to the next but one, across both expansions. */
  @Property(tries = 2000, seed = "1")
  void theMeanLengthIsTheRatioOfNeighbouringNormalizers(
      @ForAll @IntRange(min = 2, max = 300) int d,
      @ForAll @IntRange(min = -60, max = 70) int step) {
    double kappa = Math.exp(step / 10.0);
    double logRatio =
        new VonMisesFisher(d).logNormalizer(kappa) - new VonMisesFisher(d + 2).logNormalizer(kappa);
    assertClose(
        new VonMisesFisher(d).meanLength(kappa), kappa / (2 * Math.PI) * Math.exp(logRatio), d);
  }

  @Property(seed = "1")
  void concentrationInvertsTheMeanLength(
      @ForAll @IntRange(min = 2, max = 4096) int d, @ForAll @IntRange(min = -5, max = 12) int log) {
    VonMisesFisher vmf = new VonMisesFisher(d);
    double kappa = Math.exp(log);
    assertThat(vmf.concentration(vmf.meanLength(kappa))).isCloseTo(kappa, within(1e-8 * kappa));
  }

  private static void assertClose(double actual, double expected, Object where) {
    assertThat(actual).as("%s", where).isCloseTo(expected, within(1e-10 * Math.abs(expected)));
  }
}
