package dev.turnwise.model.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

class BackendTest {
  private static final int D = 5;

  @Property(seed = "1")
  void scoresAreSymmetric(@ForAll long seed, @ForAll BackendKind kind) {
    Random random = new Random(seed);
    Backend backend = draw(kind, random);
    List<float[]> a = set(random);
    List<float[]> b = set(random);
    assertThat(score(backend, a, b)).isEqualTo(score(backend, b, a));
  }

  @Property(seed = "1")
  void sphericalPldaRanksSingleUnitVectorsAsCosineDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Backend plda = draw(BackendKind.SPH_PLDA, random);
    List<List<float[]>> x = Stream.generate(() -> List.of(unit(random))).limit(4).toList();
    double byCosine =
        score(Cosine.CSEA, x.get(0), x.get(1)) - score(Cosine.CSEA, x.get(2), x.get(3));
    double byPlda = score(plda, x.get(0), x.get(1)) - score(plda, x.get(2), x.get(3));
    assertThat(Math.signum(byPlda)).isEqualTo(Math.signum(byCosine));
  }

  @Property(seed = "1")
  void scoreAveragingIsTheMeanOfAllCosines(@ForAll long seed) {
    Random random = new Random(seed);
    List<float[]> a = set(random);
    List<float[]> b = set(random);
    double sum = 0;
    for (float[] x : a) {
      sum += b.stream().mapToDouble(y -> Vectors.dot(x, y)).sum();
    }
    Vectors.scale(7, a.get(0), a.get(0), 0);
    assertThat(score(Cosine.CSSA, a, b)).isCloseTo(sum / a.size() / b.size(), within(1e-6));
  }

  @Property(seed = "1")
  void sphericalMatricesScoreAsSphericalPlda(@ForAll long seed) {
    Random random = new Random(seed);
    SphericalPlda spherical = (SphericalPlda) draw(BackendKind.SPH_PLDA, random);
    double[] between = random.doubles(D).map(any -> spherical.between()).toArray();
    double[] within = random.doubles(D).map(any -> spherical.within()).toArray();
    List<float[]> a = set(random);
    List<float[]> b = set(random);
    for (GenerativeBackend other :
        List.of(
            new DiagonalPlda(new double[D], between, within),
            new FullPlda(new double[D], diagonal(between), diagonal(within)))) {
      assertThat(score(other, a, b)).isCloseTo(score(spherical, a, b), within(1e-4));
      assertThat(other.weight(0.3)).isCloseTo(spherical.weight(0.3), within(1e-12));
      assertThat(other.expectedScore(0.4)).isCloseTo(spherical.expectedScore(0.4), within(1e-9));
    }
  }

  @Property(seed = "1")
  void pldaScoresAreRatiosOfJointGaussianDensities(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = D) int rankOfBetween) {
    Random random = new Random(seed);
    double[] mean = random.doubles(D, -0.3, 0.3).toArray();
    FullPlda full =
        new FullPlda(mean, covariance(random, rankOfBetween, 0), covariance(random, D, 0.05));
    DiagonalPlda diagonal = (DiagonalPlda) draw(BackendKind.DIAG_PLDA, random);
    List<float[]> a = set(random);
    List<float[]> b = set(random);
    assertThat(score(full, a, b))
        .isCloseTo(slowScore(mean, full.between(), full.within(), a, b), within(1e-4));
    double expected =
        slowScore(diagonal.mean(), diagonal(diagonal.between()), diagonal(diagonal.within()), a, b);
    assertThat(score(diagonal, a, b)).isCloseTo(expected, within(1e-4));
  }

  @Property(seed = "1")
  void aCentroidIsTheMeanEmbedding(@ForAll long seed, @ForAll BackendKind kind) {
    Random random = new Random(seed);
    Backend backend = draw(kind, random);
    List<float[]> set = set(random);
    float[] mean = new float[D];
    set.forEach(x -> Vectors.add(1.0 / set.size(), x, mean, 0));
    assertThat(backend.centroid(backend.statistics(set))).containsExactly(mean, within(1e-5f));
  }

  private static double slowScore(
      double[] mean, double[][] between, double[][] within, List<float[]> a, List<float[]> b) {
    List<float[]> both = new ArrayList<>(a);
    both.addAll(b);
    return logDensity(mean, between, within, both)
        - logDensity(mean, between, within, a)
        - logDensity(mean, between, within, b);
  }

  /** Of one speaker's embeddings, stacked into one long vector; less a constant that cancels. */
  private static double logDensity(
      double[] mean, double[][] between, double[][] within, List<float[]> set) {
    int n = set.size() * D;
    DMatrixRMaj x = new DMatrixRMaj(n, 1);
    DMatrixRMaj covariance = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      x.set(i, set.get(i / D)[i % D] - mean[i % D]);
      for (int j = 0; j < n; j++) {
        covariance.set(i, j, between[i % D][j % D] + (i / D == j / D ? within[i % D][j % D] : 0));
      }
    }
    DMatrixRMaj solved = new DMatrixRMaj(n, 1);
    CommonOps_DDRM.solve(covariance, x, solved);
    return -0.5
        * (VectorVectorMult_DDRM.innerProd(x, solved) + Math.log(CommonOps_DDRM.det(covariance)));
  }

  private static double score(Backend backend, List<float[]> a, List<float[]> b) {
    return backend.score(backend.statistics(a), backend.statistics(b));
  }

  private static Backend draw(BackendKind kind, Random random) {
    double[] mean = random.doubles(D, -0.3, 0.3).toArray();
    double[] between = random.doubles(D, 0.05, 0.5).toArray();
    double[] within = random.doubles(D, 0.05, 0.5).toArray();
    return switch (kind) {
      case CSEA -> Cosine.CSEA;
      case CSSA -> Cosine.CSSA;
      case SPH_PLDA -> new SphericalPlda(D, between[0], within[0]);
      case DIAG_PLDA -> new DiagonalPlda(mean, between, within);
      case FULL_PLDA -> new FullPlda(mean, covariance(random, D, 0), covariance(random, D, 0.05));
      case PSDA -> new Psda(mean, 10 * between[0], 100 * within[0]);
    };
  }

  private static double[][] covariance(Random random, int rank, double ridge) {
    double[][] matrix = diagonal(random.doubles(D).map(any -> ridge).toArray());
    for (int r = 0; r < rank; r++) {
      double[] v = random.doubles(D, -0.4, 0.4).toArray();
      for (int i = 0; i < D * D; i++) {
        matrix[i / D][i % D] += v[i / D] * v[i % D];
      }
    }
    return matrix;
  }

  private static double[][] diagonal(double[] values) {
    double[][] matrix = new double[D][D];
    for (int i = 0; i < D; i++) {
      matrix[i][i] = values[i];
    }
    return matrix;
  }

  private static List<float[]> set(Random random) {
    return Stream.generate(() -> unit(random)).limit(1 + random.nextInt(4)).toList();
  }

  private static float[] unit(Random random) {
    return Preprocessing.UNIT_LENGTH.apply(Vectors.rounded(random.doubles(D, -1, 1).toArray()));
  }
}
