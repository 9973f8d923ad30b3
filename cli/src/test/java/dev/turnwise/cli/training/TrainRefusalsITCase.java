package dev.turnwise.cli.training;

import static dev.turnwise.cli.training.Utterances.ROWS;
import static dev.turnwise.cli.training.Utterances.id;
import static dev.turnwise.cli.training.Utterances.speaker;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.cli.Measurements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input gets one line with the place and the cause, and the older model stays. */
class TrainRefusalsITCase {
  @TempDir Path folder;
  private Utterances data;

  @BeforeEach
  void draw() {
    data = new Utterances(folder);
  }

  @Test
  void anUtteranceWithNoSpeaker() throws IOException {
    Path utt2spk = data.lines("utt2spk", row -> row == 500 ? "" : id(row) + " " + speaker(row));

    assertRefused(
        List.of(data.scp(Utterances::id), "--speakers", utt2spk),
        "x.scp, key " + id(500),
        "has no speaker");
    assertRefused(List.of(data.npy(), "--speakers", utt2spk), "x.npy, row ", "--ids");
  }

  @Test
  void aSpeakerWithAnEmptyName() throws IOException {
    Path events =
        data.lines(
            "x.jsonl",
            row ->
                "{\"speaker\":\"%s\",\"embedding\":[%s]}"
                    .formatted(row == 9 ? "" : speaker(row), data.values(row)));

    assertRefused(List.of(events), "x.jsonl:10", "has no speaker");
  }

  @Test
  void labelsThatAreNotAsManyAsTheRows() throws IOException {
    data.scp(Utterances::id);
    Path more = data.lines("more.txt", row -> speaker(row) + (row == 0 ? "\nextra" : ""));

    assertRefused(
        List.of(data.npy("x.npy", 1, ROWS), "--speakers", data.labels()),
        "600 labels",
        "599 embeddings");
    assertRefused(
        List.of(folder.resolve("x.ark"), "--speakers", more), "601 labels", "600 embeddings");
  }

  @Test
  void mixedDimensions() throws IOException {
    data.rows[444] = new float[] {1, 2, 3};

    assertRefused(
        List.of(data.scp(Utterances::id)),
        "key " + id(444),
        "has 3 values",
        "key " + id(0),
        "has 8");
  }

  @Test
  void aNanOrZeros() throws IOException {
    data.rows[444][5] = Float.NaN;
    assertRefused(List.of(data.npy(), "--speakers", data.labels()), "x.npy, row 445", "NaN");

    Arrays.fill(data.rows[444], 0);
    assertRefused(List.of(data.npy(), "--speakers", data.labels()), "x.npy, row 445", "all zeros");
  }

  @Test
  void aFileThatIsCutShort() throws IOException {
    Path scp = data.scp(Utterances::id);
    for (Path file : List.of(data.npy(), folder.resolve("x.ark"))) {
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 3));
    }

    assertRefused(
        List.of(folder.resolve("x.npy"), "--speakers", data.labels()), "x.npy", "cut short");
    assertRefused(List.of(scp), "x.scp:600", "cut short");
  }

  @Test
  void labelsThatTeachNothing() throws IOException {
    assertRefused(List.of(data.npy()), "x.npy", "no --speakers", "single speaker");
    assertRefused(
        List.of(data.npy(), "--speakers", data.lines("own.txt", row -> "s" + row)),
        "own.txt",
        "no speaker has two");
  }

  @Test
  void aSchemeWithNoFileSystem() throws IOException {
    assertRefused(List.of("nosuch:/x.npy"), "nosuch:/x.npy", "no file system");
  }

  @Test
  void anOutputThatIsAnInput() throws IOException {
    Path scp = data.scp(Utterances::id);
    Path labels = data.labels();

    for (Path output : List.of(labels, folder.resolve("./x.ark"))) {
      Measurements.assertRefused(
          Call.turnwise("train", scp, "--speakers", labels, "-o", output), 1, "would overwrite");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--backends=csea, needs no training",
    "--backends=plda, choose from sph-plda",
    "--iterations=0, --iterations is 0",
    "--shrinkage=1.5, from 0 to 1",
    "--shrinkage=0.5, is for diag-plda",
    "--parallelism=0, 1 or more",
    "--parallelism=1000, 1 to 64"
  })
  void aWrongCall(String option, String cause) {
    Measurements.assertRefused(Call.turnwise("train", "x.npy", option), 2, cause);
  }

  private void assertRefused(List<?> input, String... parts) throws IOException {
    Path model = Files.writeString(folder.resolve("model.json"), "older");

    Call call = Measurements.call("train", input, "--parallelism=2", "-o", model);

    Measurements.assertRefused(call, 1, parts);
    assertThat(call.err()).hasLineCount(1);
    assertThat(model).hasContent("older");
  }
}
