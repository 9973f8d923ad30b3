package dev.turnwise.formats.plda;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.kaldi.KaldiArchive;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.FullPlda;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.testing.EmbeddingBytes;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PldaImportTest {
  /** As Kaldi writes it. The transform's inverse is [[1, -1], [0, 0.5]]. */
  private static final String TEXT =
      "<Plda>  [ 0.5 -1e-01 ]\n [\n  1 2 \n  0 2 ]\n [ 3 2 ]\n</Plda> ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"vbx, plda, transform.h5", "pyannote, plda.npz, xvec_transform.npz"})
  void scoresAsTheToolkitDoes(String toolkit, String plda, String transform) {
    Model imported =
        PldaImport.read(shared(toolkit + "/" + plda), shared(toolkit + "/" + transform));
    Model model = ModelFile.parse(ModelFile.toJson(imported), "the model");
    Backend backend = model.backend(BackendKind.FULL_PLDA);
    Map<String, SpeakerStatistics> segments = new HashMap<>();
    Location archive = Location.of(SharedData.path("data/diarization/ES2005a.ark"));
    KaldiArchive.open(archive.open(), archive)
        .drain(
            row ->
                segments.put(
                    row.key(),
                    backend.statistics(List.of(model.preprocessing().apply(row.values())))));

    assertThat(SharedData.table("expected/imported_plda_scores.tsv"))
        .isNotEmpty()
        .allSatisfy(
            pair ->
                assertThat(
                        backend.score(
                            segments.get(pair.get("enroll")), segments.get(pair.get("test"))))
                    .isCloseTo(Double.parseDouble(pair.get(toolkit)), within(0.01)));
  }

  @Test
  void readsKaldiTextHoweverItWasSaved() throws IOException {
    for (byte[] saved :
        List.of(TEXT.getBytes(UTF_16), TEXT.replace("\n", "\r\n").getBytes(UTF_8))) {
      FullPlda plda = (FullPlda) PldaImport.read(file(saved), null).backend(BackendKind.FULL_PLDA);

      assertThat(plda.mean()).containsExactly(0.5, -0.1);
      assertThat(plda.within()).isDeepEqualTo(new double[][] {{2, -0.5}, {-0.5, 0.25}});
      assertThat(plda.between()).isDeepEqualTo(new double[][] {{5, -1}, {-1, 0.5}});
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[ 3 2 ] | [ 3     | cut short",
        "[ 3 2 ] | [ 3 ]   | differ in dimension",
        "[ 3 2 ] | [ 3 x ] | is not a number",
        "[ 3 2 ] | [ 3 nan ] | psi holds a NaN",
        "[ 3 2 ] | [ 3 -2 ] | negative eigenvalue",
        "0 2 ]   | 2 4 ]   | singular",
        "<Plda>  | <Nnet>  | this is no PLDA"
      })
  void namesTheFaultInAText(String good, String bad, String cause) throws IOException {
    assertRefused(file(TEXT.replace(good, bad).getBytes(UTF_16)), null, cause);
  }

  @Test
  void namesAFileThatIsSwappedOrDoesNotFit() throws IOException {
    assertRefused(shared("vbx/transform.h5"), shared("vbx/plda"), "as --transform takes");
    assertRefused(shared("pyannote/xvec_transform.npz"), null, "[mu, tr, psi] are needed");
    assertRefused(
        shared("vbx/plda"), shared("pyannote/plda.npz"), "[mean1, lda, mean2] are needed");
    assertRefused(shared("vbx/plda"), shared("vbx/plda"), "this is a PLDA");
    assertRefused(
        file(TEXT.getBytes(UTF_16)), shared("vbx/transform.h5"), "leads to 128 dimensions");
  }

  @ParameterizedTest
  @CsvSource({
    "' [/ 1 0 0 1/ 0 2 0 -2 ]', 0.6, 0.8",
    "' [/ 3 0 0/ 0 0 0.5 ]', 0.8320503, 0.5547002"
  })
  void takesARecipeInTextWithOrWithoutAnOffset(String matrix, float first, float second)
      throws IOException {
    Model model =
        PldaImport.read(
            file("mean", " [ 1 1 1 ]\r\n".getBytes(UTF_16)),
            file("matrix", matrix.replace("/", "\r\n\r\n").getBytes(UTF_8)),
            file(TEXT.getBytes(UTF_8)));

    float root = (float) Math.sqrt(2);
    assertThat(model.preprocessing().apply(new float[] {3, 4, 9}))
        .containsExactly(new float[] {first * root, second * root}, within(1e-6f));
  }

  @Test
  void aMeanAloneCentres() throws IOException {
    Model model = PldaImport.read(file(EmbeddingBytes.npy(new float[] {1, 2})), null, null);

    assertThat(model.backends()).isEmpty();
    assertThat(model.preprocessing().apply(new float[] {4, 6}))
        .containsExactly(new float[] {0.6f, 0.8f}, within(1e-6f));
  }

  @ParameterizedTest
  @CsvSource({"normalized.h5, 1", "raw.h5, 0"})
  void readsWeSpeakersPlda(String name, int steps) throws IOException {
    Model model =
        PldaImport.read(
            Location.of(
                SharedData.CHECKOUT.resolve(
                    "formats/src/test/resources/fixtures/wespeaker/" + name)),
            null);

    assertThat(((FullPlda) model.backend(BackendKind.FULL_PLDA)).between())
        .isDeepEqualTo(new double[][] {{5, -1}, {-1, 0.5}});
    assertThat(model.preprocessing().steps())
        .isEqualTo(Collections.nCopies(steps, new Preprocessing.Normalize(Math.sqrt(2))));
  }

  @ParameterizedTest
  @CsvSource({
    "[ 1 2, [ 1 0/0 1 ], never closed",
    "[ 1 nan ], [ 1 0/0 1 ], NaN",
    "[ 1 0/0 1 ], [ 1 2 ], not one vector",
    "[ 1 2 ], [ 1 2 ], not a matrix",
    "[ 1 2 ], [ 1 0/0 ], the row has 1 values",
    "[ 1 2 3 ], [ 1 0/0 1 ], the mean has 3 values"
  })
  void namesTheFaultInARecipe(String mean, String matrix, String cause) throws IOException {
    Location first = file("mean", mean.replace('/', '\n').getBytes(UTF_8));
    Location second = file("matrix", matrix.replace('/', '\n').getBytes(UTF_8));

    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> PldaImport.read(first, second, null))
        .withMessageContaining(cause);
  }

  @Test
  void namesAFileThatIsCutShort() throws IOException {
    assertRefused(half("vbx/plda"), null, "cut short");
    assertRefused(half("pyannote/plda.npz"), null, "copy");
    assertRefused(shared("vbx/plda"), half("vbx/transform.h5"), "cut short");
  }

  private static void assertRefused(Location plda, Location transform, String cause) {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> PldaImport.read(plda, transform))
        .withMessageContaining(cause);
  }

  private Location half(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(SharedData.path("data/models/" + name));
    return file(Arrays.copyOf(bytes, bytes.length / 2));
  }

  private Location file(byte[] bytes) throws IOException {
    return file("file", bytes);
  }

  private Location file(String name, byte[] bytes) throws IOException {
    return Location.of(Files.write(folder.resolve(name), bytes));
  }

  private static Location shared(String name) {
    return Location.of(SharedData.path("data/models/" + name));
  }
}
