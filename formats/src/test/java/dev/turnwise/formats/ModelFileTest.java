package dev.turnwise.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.Presets;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.stream.Diarizer;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  private static final String EVERY_PART =
      """
      {
        "format": 1,
        "extractor": "tiny",
        "dimension": 3,
        "trained_on": {
          "speakers": 40
        },
        "thresholds": {
          "vb/psda": -28.0
        },
        "preprocess": [{
          "op": "center",
          "mean": [0.1, 0.2, 0.3]
        }, {
          "op": "project",
          "matrix": [[1.0, 0.0, 0.5], [0.0, 1.0, 0.5]]
        }, {
          "op": "normalize",
          "length": 11.3
        }],
        "sph-plda": {
          "between": 0.0023,
          "within": 0.0028
        },
        "diag-plda": {
          "between": [1.0, 2.0],
          "within": [3.0, 4.0],
          "mean": [0.5, 0.0]
        },
        "full-plda": {
          "between": [[2.0, 1.0], [1.0, 2.0]],
          "within": [[1.0, 0.1], [0.1, 1.0]],
          "mean": [0.0, 0.5]
        },
        "psda": {
          "between": 25.0,
          "within": 231.0,
          "mean_direction": [0.6, 0.8]
        }
      }
      """;

  @Test
  void everyPartComesBackAsItWas(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.json");
    ModelFile.write(ModelFile.parse(EVERY_PART, "text"), file);
    assertThat(file).hasContent(EVERY_PART);
    assertThat(ModelFile.read(file).preprocessing().apply(new float[] {3.1f, 4.2f, 0.3f}))
        .containsExactly(new float[] {0.6f * 11.3f, 0.8f * 11.3f}, within(1e-5f));
  }

  @Test
  void noPreprocessingMeansUnitLengthAndAnEmptyOneMeansNone() {
    assertThat(parse("'notes': 'passed over'").preprocessing())
        .isEqualTo(Preprocessing.UNIT_LENGTH);
    Model none = parse("'preprocess': []");
    assertThat(ModelFile.parse(ModelFile.toJson(none), "").preprocessing())
        .isEqualTo(Preprocessing.NONE);
  }

  @Test
  void aPresetKeepsItsFingerprintAsAFile() {
    Diarizer.Builder psda = Diarizer.builder().backend(BackendKind.PSDA);
    Model file = ModelFile.parse(ModelFile.toJson(Presets.speechbrainEcapa()), "");
    assertThat(psda.model(file).build().fingerprint())
        .isEqualTo(psda.model(Presets.speechbrainEcapa()).build().fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'sph-plda': {'between': 1}                 | m.json: sph-plda: within is missing
          'sph-plda': {'between': -1, 'within': 1}   | m.json: sph-plda: between is -1.0
          'sph-plda': {'between': NaN, 'within': 1}  | m.json: sph-plda: between is NaN
          'psda': {'between': 1, 'within': 1}        | m.json: psda: mean_direction is needed
          'psda': {'mean_direction': 0.5}            | m.json: psda: mean_direction must be an array
          'psda': {'mu': [1, 0]}                     | m.json: psda: there is no 'mu' here
          'diag-plda': {'between': [1], 'within': [1]} | m.json: diag-plda: mean has 2 values
          'full-plda': {'between': [[1,0],[0,1]], 'within': [[1,2],[2,1]]} | m.json: full-plda: within is not positive
          'preprocess': [{'op': 'whiten'}]           | m.json: preprocess step 1: op must be
          'preprocess': [{'op': 'center', 'mean': [1]}] | m.json: preprocess: center's mean has 1 values
          'thresholds': {'vb': -3}                   | m.json: thresholds: nothing is called 'vb'
          'dimension': 2                             | m.json:1: this is not one JSON object (Duplicate
          """)
  void aWrongPartIsNamed(String part, String message) {
    assertThatThrownBy(() -> parse(part))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|no model file",
        "[]|no model file",
        "{\"format\": 2}|later release",
        "{\"format\": 1}|dimension is missing"
      })
  void anotherKindOfFileIsRefused(String json, String words) {
    assertThatThrownBy(() -> ModelFile.parse(json, "m.json")).hasMessageContaining(words);
  }

  private static Model parse(String part) {
    return ModelFile.parse(
        ("{'format': 1, 'dimension': 2, " + part + "}").replace('\'', '"'), "m.json");
  }
}
