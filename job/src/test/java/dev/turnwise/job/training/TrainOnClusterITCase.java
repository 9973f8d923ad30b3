package dev.turnwise.job.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.formats.ModelFile;
import dev.turnwise.job.JobMain;
import dev.turnwise.testing.EmbeddingBytes;
import dev.turnwise.testing.SimulatedVoices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The jar's entry, on a cluster with Flink's default scheduler and a file system of its own. */
class TrainOnClusterITCase {
  private static final int ROWS = 500;

  @RegisterExtension
  static final MiniClusterExtension CLUSTER =
      new MiniClusterExtension(
          new MiniClusterResourceConfiguration.Builder()
              .setConfiguration(
                  new Configuration()
                      .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                      .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                      .set(TaskManagerOptions.BIND_HOST, "127.0.0.1")
                      // For ever, unless the job says that a restart is of no use.
                      .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay"))
              .setNumberSlotsPerTaskManager(2)
              .build());

  @TempDir Path folder;
  private final float[][] rows = new float[ROWS][];

  @BeforeEach
  void draw() {
    SimulatedVoices voices = new SimulatedVoices(8, 1);
    Arrays.setAll(rows, row -> voices.embedding(row % 5));
  }

  @Test
  void readsAndReplacesFilesThatOnlyFlinkCanOpen() throws IOException {
    Path data = Files.createDirectory(folder.resolve("my data"));
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    List<String> index = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      String key = row % 5 + "-" + row;
      index.add(
          key + " " + bucket(data.resolve("x.ark")) + ":" + (archive.size() + key.length() + 1));
      archive.writeBytes(EmbeddingBytes.kaldiVector(key, rows[row]));
    }
    Files.write(data.resolve("x.ark"), archive.toByteArray());
    Files.write(data.resolve("x.scp"), index);
    Path fromFolder = Files.writeString(folder.resolve("folder.json"), "older");
    Path fromArray = folder.resolve("array.json");

    JobMain.main(new String[] {"train", bucket(data), "-o", bucket(fromFolder)});
    trainOnArray(fromArray.toString());

    assertThat(ModelFile.read(fromFolder).trainedOn())
        .containsExactly(entry("embeddings", 500L), entry("speakers", 5L));
    assertThat(ModelFile.read(fromArray).backends().get(0).betweenShare())
        .isCloseTo(ModelFile.read(fromFolder).backends().get(0).betweenShare(), within(1e-9));
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp*");
  }

  @Test
  void failsForGoodOnBadInput() {
    rows[300][0] = Float.NaN;

    assertThatRuntimeException()
        .isThrownBy(() -> trainOnArray(bucket(folder.resolve("model.json"))))
        .withMessageContainingAll("x.npy, row 301", "NaN")
        .withNoCause();
    assertThat(folder.resolve("model.json")).doesNotExist();
  }

  @Test
  void neverReplacesAnInput() {
    assertThatRuntimeException()
        .isThrownBy(() -> trainOnArray(bucket(folder.resolve("x.npy"))))
        .withMessageContaining("would overwrite");
  }

  private void trainOnArray(String output) throws IOException {
    Path array = Files.write(folder.resolve("x.npy"), EmbeddingBytes.npy(rows));
    Path labels =
        Files.write(
            folder.resolve("labels"),
            IntStream.range(0, ROWS).mapToObj(row -> "s" + row % 5).toList());
    JobMain.main(new String[] {"train", bucket(array), "--speakers", bucket(labels), "-o", output});
  }

  private static String bucket(Path file) {
    return "bucket://" + file;
  }
}
