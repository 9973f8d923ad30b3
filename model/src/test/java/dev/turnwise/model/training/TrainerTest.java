package dev.turnwise.model.training;

import static dev.turnwise.model.backend.BackendKind.DIAG_PLDA;
import static dev.turnwise.model.backend.BackendKind.FULL_PLDA;
import static dev.turnwise.model.backend.BackendKind.PSDA;
import static dev.turnwise.model.backend.BackendKind.SPH_PLDA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ejml.dense.row.CommonOps_DDRM.diag;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.DiagonalPlda;
import dev.turnwise.model.backend.FullPlda;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class TrainerTest {
  private static final int MANY = 6000;
  private static final Trainer.Listener DEAF = (iteration, logLikelihood) -> {};

  @Provide
  Arbitrary<BackendKind> trainable() {
    return Arbitraries.of(SPH_PLDA, DIAG_PLDA, FULL_PLDA, PSDA);
  }

  /** With few speakers in many dimensions, both B and the scatter are singular. */
  @Property(tries = 200, seed = "1")
  void neverLowersTheLikelihood(
      @ForAll("trainable") BackendKind kind,
      @ForAll @IntRange(min = 2, max = 30) int speakers,
      @ForAll @IntRange(min = 2, max = 16) int dimension,
      @ForAll long seed) {
    TrainingSet data = Population.arbitrary(new Random(seed), speakers, dimension).summed(kind);
    List<Double> curve = new ArrayList<>();

    new Trainer(15, 0.0).train(kind, data, (iteration, logLikelihood) -> curve.add(logLikelihood));

    assertThat(curve).hasSize(15).allMatch(Double::isFinite);
    for (int i = 1; i < curve.size(); i++) {
      assertThat(curve.get(i)).isGreaterThan(curve.get(i - 1) - 1e-7);
    }
  }

  @Property(tries = 30, seed = "2")
  void reportsTheJointDensityOfEachSpeakersEmbeddings(
      @ForAll @IntRange(max = 2) int which, @ForAll long seed) {
    BackendKind kind = List.of(SPH_PLDA, DIAG_PLDA, FULL_PLDA).get(which);
    Population population = Population.arbitrary(new Random(seed), 20, 3);
    TrainingSet data = population.summed(kind);
    double[] reported = new double[1];

    FullPlda plda = full(new Trainer(2, 0.0).train(kind, data, (i, value) -> reported[0] = value));

    double slow = population.speakers().stream().mapToDouble(rows -> logDensity(plda, rows)).sum();
    assertThat(reported[0]).isCloseTo(slow / data.embeddingCount(), within(1e-4));
  }

  @Property(tries = 5, seed = "3")
  void recoversSphericalPlda(@ForAll long seed) {
    Random random = new Random(seed);
    double b = random.nextDouble(0.7, 1.4);
    double w = random.nextDouble(0.7, 1.4);
    Population drawn =
        Population.gaussian(random, MANY, new double[3], diag(b, b, b), diag(w, w, w));

    SphericalPlda plda = (SphericalPlda) converged(SPH_PLDA, drawn);

    assertThat(plda.between()).isCloseTo(b * b, withinPercentage(8));
    assertThat(plda.within()).isCloseTo(w * w, withinPercentage(3));
  }

  @Property(tries = 5, seed = "4")
  void recoversDiagonalPlda(@ForAll long seed) {
    Random random = new Random(seed);
    assertRecovered(
        DIAG_PLDA,
        random,
        diag(random.doubles(3, 0.4, 1).toArray()),
        diag(random.doubles(3, 0.4, 1).toArray()));
  }

  @Property(tries = 5, seed = "5")
  void recoversFullPlda(@ForAll long seed) {
    Random random = new Random(seed);
    assertRecovered(
        FULL_PLDA,
        random,
        RandomMatrices_DDRM.rectangle(3, 3, -0.7, 0.7, random),
        RandomMatrices_DDRM.rectangle(3, 3, -0.7, 0.7, random));
  }

  @Property(tries = 5, seed = "6")
  void recoversPsda(@ForAll long seed) {
    Random random = new Random(seed);
    double[] direction = {0.5, -0.5, 0.5, 0.5};
    double between = random.nextDouble(2, 4);
    double within = random.nextDouble(4, 8);

    Psda psda =
        (Psda) converged(PSDA, Population.spherical(random, MANY, direction, between, within));

    assertThat(psda.between()).isCloseTo(between, withinPercentage(8));
    assertThat(psda.within()).isCloseTo(within, withinPercentage(3));
    assertThat(psda.meanDirection()).containsExactly(direction, within(0.04));
  }

  @Example
  void shrinksByDimensionsOverDimensionsAndSpeakers() {
    for (BackendKind kind : List.of(DIAG_PLDA, FULL_PLDA)) {
      TrainingSet data = Population.arbitrary(new Random(7), 12, 4).summed(kind);
      FullPlda plain = full(new Trainer(5, 0.0).train(kind, data, DEAF));

      FullPlda shrunk = full(new Trainer(5, null).train(kind, data, DEAF));

      assertShrunkByAQuarter(plain.between(), shrunk.between());
      assertShrunkByAQuarter(plain.within(), shrunk.within());
    }
  }

  @Example
  void takesADimensionThatNeverVaries() {
    Population population = Population.arbitrary(new Random(8), 30, 4);
    population.speakers().forEach(rows -> rows.forEach(x -> x[2] = 0));
    List<float[]> first = population.speakers().get(0);

    for (BackendKind kind : List.of(DIAG_PLDA, FULL_PLDA)) {
      GenerativeBackend plda = converged(kind, population);

      assertThat(plda.score(plda.statistics(first), plda.statistics(first))).isBetween(0.0, 100.0);
    }
  }

  private static void assertShrunkByAQuarter(double[][] plain, double[][] shrunk) {
    DMatrixRMaj expected = new DMatrixRMaj(plain);
    double sphere = CommonOps_DDRM.trace(expected) / 4;
    CommonOps_DDRM.add(0.75, expected, 0.25 * sphere, CommonOps_DDRM.identity(4), expected);
    assertThat(new DMatrixRMaj(shrunk).data).containsExactly(expected.data, within(1e-12));
  }

  private static void assertRecovered(
      BackendKind kind, Random random, DMatrixRMaj between, DMatrixRMaj within) {
    double[] mean = random.doubles(3, -1, 1).toArray();

    FullPlda plda = full(converged(kind, Population.gaussian(random, MANY, mean, between, within)));

    assertThat(plda.mean()).containsExactly(mean, within(0.05));
    assertThat(new DMatrixRMaj(plda.between()).data)
        .containsExactly(CommonOps_DDRM.multOuter(between, null).data, within(0.07));
    assertThat(new DMatrixRMaj(plda.within()).data)
        .containsExactly(CommonOps_DDRM.multOuter(within, null).data, within(0.04));
  }

  private static GenerativeBackend converged(BackendKind kind, Population population) {
    return new Trainer(40, 0.0).train(kind, population.summed(kind), DEAF);
  }

  private static FullPlda full(GenerativeBackend backend) {
    if (backend instanceof SphericalPlda plda) {
      double[] between = new double[plda.dimension()];
      double[] within = new double[plda.dimension()];
      Arrays.fill(between, plda.between());
      Arrays.fill(within, plda.within());
      return full(new DiagonalPlda(new double[plda.dimension()], between, within));
    }
    return backend instanceof DiagonalPlda plda
        ? new FullPlda(
            plda.mean(), diag(plda.between()).get2DData(), diag(plda.within()).get2DData())
        : (FullPlda) backend;
  }

  /**
   * One speaker's embeddings, end to end, are Gaussian with B in every block and W in their own.
   */
  private static double logDensity(FullPlda plda, List<float[]> rows) {
    int d = plda.dimension();
    int size = d * rows.size();
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    DMatrixRMaj x = new DMatrixRMaj(size, 1);
    for (int i = 0; i < size; i++) {
      x.set(i, rows.get(i / d)[i % d] - plda.mean()[i % d]);
      for (int j = 0; j < size; j++) {
        double own = i / d == j / d ? plda.within()[i % d][j % d] : 0;
        covariance.set(i, j, plda.between()[i % d][j % d] + own);
      }
    }
    DMatrixRMaj solved = x.createLike();
    CommonOps_DDRM.solve(covariance, x, solved);
    return -0.5
        * (size * Math.log(2 * Math.PI)
            + Math.log(CommonOps_DDRM.det(covariance))
            + CommonOps_DDRM.dot(x, solved));
  }
}
