package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.Presets;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.internal.Digest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DiarizerTest {
  private static final Model TRAINED =
      Model.builder(100).backend(new SphericalPlda(100, 0.003, 0.007)).build();

  private static Diarizer.Builder with(Model model) {
    return Diarizer.builder().model(model);
  }

  @ParameterizedTest
  @CsvSource({
    "REFINE,,refine,0.1275",
    "GREEDY,CSEA,greedy/csea,0.219089",
    "GREEDY,CSSA,greedy/cssa,0.12",
    "GREEDY,,greedy/sph-plda,-5.737681",
    "VB,,vb/sph-plda,-7.880539"
  })
  void aMissingThresholdFollowsTheRule(
      Algorithm algorithm, BackendKind backend, String key, double threshold) {
    Diarizer.Builder builder = with(TRAINED).algorithm(algorithm);
    Diarizer diarizer = (backend == null ? builder : builder.backend(backend)).build();
    assertThat(diarizer.thresholdKey()).isEqualTo(key);
    assertThat(diarizer.threshold()).isCloseTo(threshold, within(1e-6));
    assertThat(threshold).isBetween(diarizer.thresholdRange()[0], diarizer.thresholdRange()[1]);
  }

  @Test
  void theUsersThresholdComesBeforeTheModels() {
    Diarizer preset = with(Presets.butResnet101()).backend(BackendKind.PSDA).build();
    assertThat(preset.threshold()).isEqualTo(-40);
    assertThat(preset.toBuilder().threshold(-3).build().threshold()).isEqualTo(-3);
    assertThat(Diarizer.builder().build().threshold()).isEqualTo(0.17);
  }

  @Test
  void aBackendImpliesItsAlgorithmAndAModelItsOnlyBackend() {
    Model psda = Model.builder(9).backend(new Psda(new double[9], 0, 9)).build();
    assertThat(with(psda).algorithm(Algorithm.VB).build().thresholdKey()).isEqualTo("vb/psda");
    assertThat(with(psda).backend(BackendKind.PSDA).build().algorithm()).isEqualTo(Algorithm.VB);
    assertThat(with(null).backend(BackendKind.CSSA).threshold(0.2).build().algorithm())
        .isEqualTo(Algorithm.GREEDY);
  }

  static Stream<Arguments> senseless() {
    return Stream.of(
        Arguments.of(
            with(TRAINED).algorithm(Algorithm.REFINE).backend(BackendKind.PSDA), "vb or greedy"),
        Arguments.of(with(null).algorithm(Algorithm.VB), "speechbrain-ecapa, but-resnet101"),
        Arguments.of(
            with(TRAINED).algorithm(Algorithm.VB).backend(BackendKind.CSEA), "greedy with csea"),
        Arguments.of(with(TRAINED).backend(BackendKind.PSDA), "one of csea, cssa, sph-plda"),
        Arguments.of(with(null).backend(BackendKind.CSEA), "give --threshold"),
        Arguments.of(with(null).threshold(-28), "from -1 to 1"),
        Arguments.of(with(TRAINED).algorithm(Algorithm.VB).threshold(Double.NaN), "finite"),
        Arguments.of(with(null).iterations(2), "--algorithm vb"),
        Arguments.of(with(TRAINED).algorithm(Algorithm.VB).lag(1), "--algorithm refine"),
        Arguments.of(with(null).maxSpeakers(0), "--max-speakers is 0, but must be from 1 up"),
        Arguments.of(with(null).reorder(61), "--reorder is 61, but must be from 0 to 60"));
  }

  @ParameterizedTest
  @MethodSource("senseless")
  void aCombinationThatMeansNothingIsRefusedWithTheCure(Diarizer.Builder builder, String cure) {
    assertThatThrownBy(builder::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void theFingerprintFollowsModelAndAlgorithmButNoThreshold() {
    Diarizer.Builder vb = with(TRAINED).algorithm(Algorithm.VB);
    assertThat(vb.build().fingerprint())
        .isEqualTo(vb.threshold(3).remember(9).iterations(2).build().fingerprint());
    assertThat(
            Stream.of(
                    vb,
                    with(null),
                    with(TRAINED),
                    with(TRAINED).algorithm(Algorithm.GREEDY),
                    with(TRAINED).algorithm(Algorithm.VB).noNewSpeakers(true),
                    with(TRAINED.toBuilder().extractor("other").build()),
                    with(TRAINED.toBuilder().preprocessing(Preprocessing.NONE).build()),
                    with(TRAINED.toBuilder().backend(new SphericalPlda(100, 0.003, 0.008)).build()))
                .map(builder -> builder.build().fingerprint()))
        .doesNotHaveDuplicates();
  }

  /** Stored streams carry these. */
  @Test
  void fingerprintsNeverChange() {
    assertThat(
            List.of(
                with(null).build().fingerprint(),
                with(Presets.butResnet101()).backend(BackendKind.PSDA).build().fingerprint(),
                Digest.of("Ada")))
        .containsExactly(3579074257313686573L, 4907177966269237185L, -8641093728084627001L);
  }
}
