package dev.turnwise.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.backend.DiagonalPlda;
import dev.turnwise.model.vector.Vectors;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelFitTest {
  private static final int D = 64;
  private static final double[] BETWEEN =
      IntStream.range(0, D).mapToDouble(i -> i < D / 2 ? 9 : 0.1).toArray();

  /** Whether embeddings are doubted whose value i has that mean and variance. */
  private static boolean doubts(Model model, double mean, IntToDoubleFunction variance) {
    Random random = new Random(1);
    ModelFit fit = new ModelFit(model);
    for (int n = 0; n < 50; n++) {
      fit.add(
          Vectors.rounded(
              IntStream.range(0, D)
                  .mapToDouble(
                      i -> mean + Math.sqrt(variance.applyAsDouble(i)) * random.nextGaussian())
                  .toArray()));
    }
    return fit.doubt().isPresent();
  }

  private static double[] filled(double value) {
    return DoubleStream.generate(() -> value).limit(D).toArray();
  }

  @Test
  void embeddingsMustSpreadAlongThePldasAxes() {
    Model model =
        Model.builder(D)
            .preprocessing(Preprocessing.NONE)
            .backend(new DiagonalPlda(filled(0), BETWEEN, filled(1)))
            .build();

    assertThat(doubts(model, 0, i -> 1 + BETWEEN[i])).isFalse();
    assertThat(doubts(model, 0, i -> 2 + BETWEEN[i])).as("shorter windows").isFalse();
    assertThat(doubts(model, 0, i -> 5.5)).as("other axes").isTrue();
    assertThat(doubts(model, 0, i -> 100 * (1 + BETWEEN[i]))).as("another scale").isTrue();
  }

  @Test
  void aMeanMustBeTheirs() {
    Model model =
        Model.builder(D)
            .preprocessing(
                new Preprocessing(List.of(new Preprocessing.Center(Vectors.rounded(filled(3))))))
            .build();

    assertThat(doubts(model, 3, i -> 1)).isFalse();
    assertThat(doubts(model, 0, i -> 1)).isTrue();
  }
}
