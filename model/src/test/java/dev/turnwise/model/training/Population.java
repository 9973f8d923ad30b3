package dev.turnwise.model.training;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Embeddings by speaker, drawn from a known model. The first speaker has two or more. */
record Population(List<List<float[]>> speakers) {
  /** y = mean + between · noise and x = y + within · noise: the matrices are square roots. */
  static Population gaussian(
      Random random, int speakers, double[] mean, DMatrixRMaj between, DMatrixRMaj within) {
    return draw(
        random, speakers, () -> gaussian(random, mean, between), y -> gaussian(random, y, within));
  }

  static Population spherical(
      Random random, int speakers, double[] direction, double between, double within) {
    return draw(
        random, speakers, () -> vmf(random, direction, between), y -> vmf(random, y, within));
  }

  /** Of length 1, and from none of the models. */
  static Population arbitrary(Random random, int speakers, int dimension) {
    Population population =
        gaussian(
            random,
            speakers,
            random.doubles(dimension).toArray(),
            RandomMatrices_DDRM.rectangle(dimension, dimension, -1, 1, random),
            RandomMatrices_DDRM.rectangle(dimension, dimension, -1, 1, random));
    population.speakers.forEach(rows -> rows.forEach(x -> Vectors.normalize(x, 1, x)));
    return population;
  }

  TrainingSet summed(BackendKind kind) {
    Accumulator accumulator = new Accumulator(speakers.get(0).get(0).length, EnumSet.of(kind));
    for (int k = 0; k < speakers.size(); k++) {
      for (float[] x : speakers.get(k)) {
        accumulator.add("s" + k, x);
      }
    }
    return new TrainingSet(accumulator.sums());
  }

  private static Population draw(
      Random random, int count, Supplier<double[]> speaker, UnaryOperator<double[]> embedding) {
    List<List<float[]>> speakers = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] y = speaker.get();
      List<float[]> rows = new ArrayList<>();
      for (int n = (k == 0 ? 2 : 1) + random.nextInt(6); n > 0; n--) {
        rows.add(Vectors.rounded(embedding.apply(y)));
      }
      speakers.add(rows);
    }
    return new Population(speakers);
  }

  private static double[] gaussian(Random random, double[] mean, DMatrixRMaj root) {
    DMatrixRMaj x = new DMatrixRMaj(mean);
    CommonOps_DDRM.multAdd(
        root, RandomMatrices_DDRM.rectangleGaussian(mean.length, 1, 0, 1, random), x);
    return x.data;
  }

  /** By rejection from the uniform density, which is plainly right, and quick for a small κ. */
  private static double[] vmf(Random random, double[] direction, double kappa) {
    double[] x = new double[direction.length];
    do {
      Arrays.setAll(x, i -> random.nextGaussian());
      double length = Math.sqrt(Doubles.dot(x, x));
      Arrays.setAll(x, i -> x[i] / length);
    } while (random.nextDouble() > Math.exp(kappa * (Doubles.dot(direction, x) - 1)));
    return x;
  }
}
