package dev.turnwise.cli.training;

import static dev.turnwise.cli.training.Utterances.DIMENSION;
import static dev.turnwise.cli.training.Utterances.ROWS;
import static dev.turnwise.cli.training.Utterances.SPEAKERS;
import static dev.turnwise.cli.training.Utterances.id;
import static dev.turnwise.cli.training.Utterances.speaker;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.cli.Call;
import dev.turnwise.cli.Measurements;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.FullPlda;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.training.Accumulator;
import dev.turnwise.model.training.Trainer;
import dev.turnwise.model.training.TrainingSet;
import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.EmbeddingBytes;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However the same embeddings are saved and cut, the job trains what one plain loop does. */
class TrainCommandITCase {
  @TempDir Path folder;
  private Utterances data;

  @BeforeEach
  void draw() {
    data = new Utterances(folder);
  }

  @Test
  void readsArraysWithLabelsByRow() throws IOException {
    Path labels = data.labels();
    byte[] packed = EmbeddingBytes.gzip(Files.readAllBytes(data.npy("b.npy", 250, 400)));

    assertTrains(
        data.npy("a.npy", 0, 250),
        data.save("b.npy.gz", packed),
        data.npy("c.npy", 400, ROWS),
        "--speakers",
        labels);
  }

  @Test
  void readsArraysWithIds() throws IOException {
    Path ids = data.lines("ids.txt", Utterances::id);
    Path utt2spk = data.lines("utt2spk", row -> id(ROWS - 1 - row) + " " + speaker(ROWS - 1 - row));

    assertTrains(data.npy(), "--ids", ids, "--speakers", utt2spk);
    assertTrains(data.npy("a.npy", 0, 250), data.npy("b.npy", 250, ROWS), "--ids", ids);
  }

  @Test
  void readsAnArrayInFortranOrderAndAnNpz() throws IOException {
    float[][] columns = new float[DIMENSION][ROWS];
    IntStream.range(0, ROWS * DIMENSION)
        .forEach(
            i -> columns[i % DIMENSION][i / DIMENSION] = data.rows[i / DIMENSION][i % DIMENSION]);
    byte[] fortran =
        EmbeddingBytes.join(
            EmbeddingBytes.npyHeader("<f4", true, ROWS + ", " + DIMENSION),
            EmbeddingBytes.floats(columns));
    Path npz = folder.resolve("x.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(npz))) {
      zip.putNextEntry(new ZipEntry("embeddings.npy"));
      zip.write(EmbeddingBytes.npy(data.rows));
    }

    assertTrains(data.save("f.npy", fortran), "--speakers", data.labels());
    assertTrains(npz, "--speakers", data.labels());
  }

  @Test
  void readsKaldiArchivesOnceWithOrWithoutTheirIndex() throws IOException {
    Path scp = data.scp(row -> "utt" + row);
    Path utt2spk = data.lines("utt2spk", row -> "utt" + row + " " + speaker(row));

    assertTrains(folder, "--speakers", utt2spk);
    assertTrains("ark:" + folder.resolve("x.ark"), "--speakers", utt2spk);
    assertTrains(scp, "--speakers", data.labels());
    assertTrains(Files.writeString(scp, Files.readString(scp), UTF_16), "--speakers", utt2spk);
  }

  @Test
  void readsTablesEventsAndVoxCelebsLayout() throws IOException {
    Path table =
        data.lines(
            "x.csv",
            row ->
                (row == 0 ? "id,embedding\n" : "") + id(row) + ",\"[" + data.values(row) + "]\"");

    assertTrains(table);
    assertTrains(
        data.lines(
            "x.jsonl",
            row ->
                "{\"type\":\"enroll\",\"speaker\":\"%s\",\"embedding\":[%s]}"
                    .formatted(speaker(row), data.values(row))));
    assertTrains(data.tree());
  }

  @Test
  void centersInASecondPassEvenOverStandardInputAndSaysLittle() throws Exception {
    data.scp(Utterances::id);
    Path err = folder.resolve("err");
    Process process =
        Call.process("train", "-", "--center", "--iterations=3")
            .redirectInput(folder.resolve("x.ark").toFile())
            .redirectError(err.toFile())
            .start();

    String out = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(Files.readString(err)).isZero();
    Model model = ModelFile.parse(out, "the output");
    List<Preprocessing.Step> steps = model.preprocessing().steps();
    assertThat(steps)
        .hasSize(3)
        .startsWith(new Preprocessing.Normalize(1))
        .endsWith(new Preprocessing.Normalize(1));
    float[] mean = new float[DIMENSION];
    Arrays.stream(data.rows)
        .forEach(row -> Vectors.add(1.0 / ROWS, Preprocessing.UNIT_LENGTH.apply(row), mean, 0));
    assertThat(((Preprocessing.Center) steps.get(1)).mean()).containsExactly(mean, within(1e-5f));
    SphericalPlda expected =
        (SphericalPlda) plainly(BackendKind.SPH_PLDA, model.preprocessing(), 3);
    assertThat(((SphericalPlda) model.backend(BackendKind.SPH_PLDA)).between())
        .isCloseTo(expected.between(), within(1e-9));
    assertThat(Files.readAllLines(err))
        .hasSize(7)
        .anyMatch(
            line ->
                line.startsWith("Read 600 embeddings of 7 speakers, in 8 dimensions. They are "))
        .last()
        .asString()
        .matches("psda +iteration +3: log-likelihood -?\\d+\\.\\d+ per embedding");
  }

  @Test
  void saysWhichSpeakersItFoundAndWhere() {
    Path files = SharedData.CHECKOUT.resolve("cli/src/test/resources/faults/files");

    Call call =
        Call.turnwise(
            "train",
            files.resolve("rows.npy"),
            "--ids",
            files.resolve("split-ids.txt"),
            "--parallelism=1");

    assertThat(call.succeeded().err())
        .contains("2 speakers", "\"dev\", \"test\", named by each id", "--speakers");
  }

  private void assertTrains(Object... input) {
    Path file = folder.resolve("model.json");

    Call call =
        Measurements.call(
                "train", List.of(input), "--backends=full-plda", "--parallelism=3", "-o", file)
            .succeeded();

    Model model = ModelFile.read(file);
    assertThat(call.out()).isEmpty();
    assertThat(model.trainedOn())
        .containsExactly(entry("embeddings", (long) ROWS), entry("speakers", (long) SPEAKERS));
    FullPlda trained = (FullPlda) model.backend(BackendKind.FULL_PLDA);
    FullPlda expected = (FullPlda) plainly(BackendKind.FULL_PLDA, Preprocessing.UNIT_LENGTH, 10);
    for (int i = 0; i < DIMENSION; i++) {
      assertThat(trained.between()[i]).containsExactly(expected.between()[i], within(1e-6));
      assertThat(trained.within()[i]).containsExactly(expected.within()[i], within(1e-6));
    }
  }

  private Object plainly(BackendKind kind, Preprocessing preprocessing, int iterations) {
    Accumulator accumulator = new Accumulator(DIMENSION, Set.of(kind));
    for (int row = 0; row < ROWS; row++) {
      accumulator.add(speaker(row), preprocessing.apply(data.rows[row]));
    }
    return new Trainer(iterations, null)
        .train(kind, new TrainingSet(accumulator.sums()), (iteration, logLikelihood) -> {});
  }
}
