package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.backend.VonMisesFisher;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Holds the linear form that {@code vb} computes against the densities of the paper. */
class VariationalBayesTest {
  private static final int D = 4;
  private static final double BETWEEN = 0.15;
  private static final double WITHIN = 0.1;
  private static final double THRESHOLD = -1;

  /** A speaker's posterior in natural parameters. */
  private record Posterior(double precision, double[] eta) {
    Posterior with(double gamma, float[] x, double within) {
      return new Posterior(
          precision + gamma / within,
          IntStream.range(0, D).mapToDouble(i -> eta[i] + gamma * x[i] / within).toArray());
    }

    double expectedLogDensity(float[] x, double within) {
      double[] mean = Arrays.stream(eta).map(value -> value / precision).toArray();
      return logNormal(x, mean, within) - 0.5 * D / precision / within;
    }
  }

  private final List<Posterior> speakers = new ArrayList<>();

  @Property(seed = "1")
  void labelsAndConfidencesAreThePapersWithIterationsAndVariances(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int iterations) {
    speakers.clear();
    Model model = Model.builder(D).backend(new SphericalPlda(D, BETWEEN, WITHIN)).build();
    Studio studio =
        new Studio(
            Studio.using(Algorithm.VB).model(model).threshold(THRESHOLD).iterations(iterations));
    Random random = new Random(seed);
    for (int t = 0; t < 30; t++) {
      float[] x =
          Preprocessing.UNIT_LENGTH.apply(Vectors.rounded(random.doubles(D, -1, 1).toArray()));
      double variance = random.nextBoolean() ? 0 : 0.3 * random.nextDouble();
      Label label = studio.send(new Segment("s", t, t + 1, x, variance, null)).lastLabel();
      double[] gamma = step(x, WITHIN + variance, iterations);
      int winner = Scores.best(gamma, gamma.length);
      assertThat(label.speaker()).isEqualTo("spk" + (winner + 1));
      assertThat(label.confidence()).isCloseTo(gamma[winner], within(1e-4));
    }
  }

  private double[] step(float[] x, double within, int iterations) {
    List<Posterior> before = List.copyOf(speakers);
    int known = before.size();
    double[] gamma = new double[known + 1];
    for (int i = 0; i < iterations; i++) {
      for (int k = 0; k < known; k++) {
        gamma[k] = Math.exp(speakers.get(k).expectedLogDensity(x, within));
      }
      gamma[known] = Math.exp(logNormal(x, new double[D], BETWEEN + within) + THRESHOLD);
      double total = Arrays.stream(gamma).sum();
      Arrays.setAll(gamma, k -> gamma[k] / total);
      boolean opens = Scores.best(gamma, gamma.length) == known;
      for (int k = 0; k < known; k++) {
        speakers.set(k, before.get(k).with(opens ? 0 : gamma[k], x, within));
      }
      if (opens) {
        speakers.add(new Posterior(1 / BETWEEN, new double[D]).with(1, x, within));
        break;
      }
    }
    return gamma;
  }

  private static double logNormal(float[] x, double[] mean, double variance) {
    double distance = IntStream.range(0, D).mapToDouble(i -> Math.pow(x[i] - mean[i], 2)).sum();
    return -0.5 * (distance / variance + D * Math.log(2 * Math.PI * variance));
  }

  @Test
  void aVarianceLowersPsdasConcentration() {
    double noisy = 1 / (1 / 20.0 + 0.05);
    Model model = Model.builder(D).backend(new Psda(new double[D], 0, 20)).build();
    Studio studio = new Studio(Studio.using(Algorithm.VB).model(model).threshold(0));
    studio.send(new Segment("s", 0, 1, new float[] {1, 0, 0, 0}));
    studio.send(new Segment("s", 1, 2, new float[] {0.8f, 0.6f, 0, 0}, 0.05, null));

    VonMisesFisher vmf = new VonMisesFisher(D);
    double odds =
        Math.exp(
            vmf.logNormalizer(noisy) + noisy * vmf.meanLength(20) * 0.8 - vmf.logNormalizer(0));
    assertThat(studio.lastLabel().confidence()).isCloseTo(odds / (1 + odds), within(1e-5));
  }
}
