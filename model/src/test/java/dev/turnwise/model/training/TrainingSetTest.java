package dev.turnwise.model.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.backend.BackendKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TrainingSetTest {
  private static final Set<BackendKind> FULL = Set.of(BackendKind.FULL_PLDA);

  @Property(tries = 20, seed = "1")
  void isTheSameHoweverTheDataAreCut(
      @ForAll @IntRange(min = 2, max = 9) int parts, @ForAll long seed) {
    Random random = new Random(seed);
    Population population = Population.arbitrary(random, 200, 5);
    List<Accumulator> accumulators =
        Stream.generate(() -> new Accumulator(5, FULL)).limit(parts).toList();
    for (int k = 0; k < 200; k++) {
      for (float[] x : population.speakers().get(k)) {
        accumulators.get(random.nextInt(parts)).add("s" + k, x);
      }
    }
    List<Sum> sums = new ArrayList<>();
    accumulators.forEach(accumulator -> sums.addAll(accumulator.sums()));

    TrainingSet cut = new TrainingSet(sums);

    TrainingSet whole = population.summed(BackendKind.FULL_PLDA);
    assertThat(cut.embeddingCount()).isEqualTo(whole.embeddingCount());
    assertThat(cut.mean()).containsExactly(whole.mean(), within(1e-12));
    assertThat(cut.scatterMatrix().data).containsExactly(whole.scatterMatrix().data, within(1e-4));
    assertThat(cut.scatterDiagonal())
        .containsExactly(population.summed(BackendKind.DIAG_PLDA).scatterDiagonal(), within(1e-4));
    assertThat(cut.scatterTrace())
        .isCloseTo(population.summed(BackendKind.SPH_PLDA).scatterTrace(), within(1e-4));
  }

  @Example
  void addsDirectionsOfAnyLengthAndNothingElse() {
    for (BackendKind kind :
        List.of(BackendKind.PSDA, BackendKind.DIAG_PLDA, BackendKind.FULL_PLDA)) {
      Accumulator scaling = new Accumulator(5, Set.of(kind));
      Accumulator plain = new Accumulator(5, Set.of(kind));
      for (float length : new float[] {1e-30f, 1, 1e30f}) {
        assertThat(scaling.addDirection("a", new float[] {0, 3 * length, 0, 0, 4 * length}))
            .isTrue();
        plain.add("a", new float[] {0, 0.6f, 0, 0, 0.8f});
      }
      for (float bad : new float[] {0, Float.NaN, Float.POSITIVE_INFINITY}) {
        assertThat(scaling.addDirection("b", new float[] {0, 0, 0, 0, bad})).isFalse();
      }

      assertThat(scaling.sums())
          .zipSatisfy(
              plain.sums(),
              (got, expected) ->
                  assertThat(got.values()).containsExactly(expected.values(), within(1e-6)));
    }
  }

  @Example
  void refusesDataThatCannotTrainAnything() {
    assertRefused("no embeddings");
    assertRefused("single speaker 'a'", "a", "a");
    assertRefused("no speaker has two utterances", "a", "b", "c");
    assertRefused("all point the same way", "a", "a", "b");
  }

  private static void assertRefused(String cause, String... speakers) {
    Accumulator accumulator = new Accumulator(2, FULL);
    for (String speaker : speakers) {
      accumulator.add(speaker, new float[] {0.1f, speaker.charAt(0) / 100f});
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TrainingSet(accumulator.sums()))
        .withMessageContaining(cause);
  }
}
