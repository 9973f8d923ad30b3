package dev.turnwise.cli.training;

import static dev.turnwise.cli.Call.turnwise;
import static dev.turnwise.cli.Measurements.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.cli.Call;
import dev.turnwise.cli.Measurements;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models that are trained or imported, on real embeddings. */
class TrainAccuracyITCase {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "voxceleb1-test, 1",
    "voxceleb1-test, 4",
    "librispeech-test, 1",
    "librispeech-test, 4"
  })
  void trainsWhatThePapersCodeTrains(String set, int parallelism) throws IOException {
    JsonNode expected =
        Measurements.parse(Files.readString(SharedData.path("expected/training.json"))).get(set);

    JsonNode model = Measurements.parse(train(set, "--parallelism=" + parallelism).out());

    for (String pointer :
        "/sph-plda/between /sph-plda/within /psda/between /psda/within".split(" ")) {
      assertClose(model.at(pointer), expected.at(pointer));
    }
    for (int i = 0; i < 5; i++) {
      assertClose(
          model.at("/psda/mean_direction/" + i), expected.at("/psda/mean_direction_first_5/" + i));
    }
  }

  @Test
  void shrinkageLetsFortySpeakersTrainTheLargerPldas() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            train("librispeech-test", "--backends=diag-plda,full-plda").out());
    Path test = SharedData.path("data/voxceleb1-test");

    JsonNode results =
        json(
                "verify",
                test.resolve("xvectors.npy"),
                "--ids",
                test.resolve("utterances.npy"),
                "--trials",
                test.resolve("veri_test2.txt"),
                "--model",
                model)
            .get("results");

    for (String backend : new String[] {"diag-plda", "full-plda"}) {
      assertThat(results)
          .filteredOn(result -> result.get("backend").asText().equals(backend))
          .isNotEmpty()
          .allSatisfy(result -> assertThat(result.get("eer").asDouble()).isLessThan(1.2));
    }
  }

  /** The figures in docs/models.md. The paper's algorithms, tuned, have from 2.3% to 6.1% here. */
  @ParameterizedTest
  @CsvSource({"false, 6.68", "true, 2.86"})
  void theImportedVbxModelDiarizesWithNoThreshold(boolean everyFourthWindow, double der) {
    Path vbx = SharedData.path("data/models/vbx");
    Path recordings = SharedData.path("data/diarization");
    Path model = folder.resolve("vbx.json");
    Path turns = folder.resolve("turns.rttm");
    turnwise(
            "import",
            "--plda",
            vbx.resolve("plda"),
            "--transform",
            vbx.resolve("transform.h5"),
            "-o",
            model)
        .succeeded();

    List<Object> windows =
        everyFourthWindow
            ? List.of("--segments", recordings.resolve("segments-hop-0.96"))
            : List.of();
    Measurements.call(
            "diarize", recordings, windows, "--model", model, "--algorithm=vb", "-o", turns)
        .succeeded();

    var references =
        SharedData.RECORDINGS.stream().map(name -> recordings.resolve(name + ".rttm")).toList();
    JsonNode score =
        json(
            "score",
            "--reference",
            references,
            "--system",
            turns,
            "--collar=0.25",
            "--skip-overlap");
    assertThat(score.requiredAt("/all/der").asDouble()).isCloseTo(der, within(0.05));
  }

  private static Call train(String set, String option) {
    Path data = SharedData.path("data/" + set);
    return turnwise(
            "train",
            data.resolve("xvectors.npy"),
            "--speakers",
            data.resolve("speakers.npy"),
            option)
        .succeeded();
  }

  private static void assertClose(JsonNode actual, JsonNode expected) {
    assertThat(actual.asDouble(Double.NaN)).isCloseTo(expected.asDouble(), withinPercentage(0.01));
  }
}
