package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.condition.OS.LINUX;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.model.Model;
import dev.turnwise.testing.EmbeddingBytes;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;

/** The batch job in real processes. */
class TrainingProcessesITCase {
  private static final int ROWS = 1000;

  @TempDir Path folder;
  private final float[][] rows = new float[ROWS][];
  private Path array;
  private Path labels;

  @BeforeEach
  void save() throws IOException {
    SimulatedVoices voices = new SimulatedVoices(16, 1);
    Arrays.setAll(rows, row -> voices.embedding(row % 20));
    array = Files.write(folder.resolve("x.npy"), EmbeddingBytes.npy(rows));
    labels =
        Files.write(
            folder.resolve("labels"),
            IntStream.range(0, ROWS).mapToObj(row -> "s" + row % 20).toList());
  }

  /**
   * Nobody reads the log of its endless iterations, so the process stands still with its cluster
   * up.
   */
  @Test
  @EnabledOnOs(LINUX)
  void listensOnLoopbackOnly() throws Exception {
    Process train =
        Call.process("train", array, "--speakers", labels, "--iterations", Integer.MAX_VALUE)
            .start();
    try {
      assertThat(train.errorReader().readLine()).startsWith("Read 1,000 embeddings");

      assertThat(RunITCase.listeningAddresses(train.pid()))
          .isNotEmpty()
          .allMatch(address -> address.matches("(0000000000000000FFFF0000)?0100007F:.*"));
    } finally {
      train.destroy();
      train.waitFor();
    }
  }

  @Test
  @Tag("slow")
  void theSlimJarTrainsTheSameModelOnAStandaloneCluster() throws IOException {
    List<Object> train =
        List.of("train", array, "--speakers", labels, "--center", "--backends=psda,full-plda");
    Model expected =
        ModelFile.parse(Call.turnwise(train.toArray()).succeeded().out(), "the output");
    Path jar = SharedData.CHECKOUT.resolve("job/target/turnwise-job.jar");
    Path model = folder.resolve("model.json");

    try (StandaloneCluster cluster = new StandaloneCluster(folder.resolve("flink"))) {
      cluster.awaitSlots();
      try (Child client = cluster.flink("run", "-p", 3, jar, train, "-o", model)) {
        assertThat(client.awaitExit()).as(client.console()).isZero();
      }
      rows[700][0] = Float.NaN;
      Files.write(array, EmbeddingBytes.npy(rows));
      try (Child client = cluster.flink("run", "-p", 3, jar, train, "-o", model)) {
        assertThat(client.awaitExit()).as(client.console()).isOne();
        assertThat(client.console()).containsPattern("caused an error: \\S*x.npy, row 701 .*NaN");
      }
    }

    Model trained = ModelFile.read(model);
    assertThat(trained.trainedOn()).isEqualTo(expected.trainedOn());
    for (int i = 0; i < 2; i++) {
      assertThat(trained.backends().get(i).expectedScore(1))
          .isCloseTo(expected.backends().get(i).expectedScore(1), withinPercentage(0.01));
    }
  }
}
