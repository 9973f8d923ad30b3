package dev.turnwise.job;

import static org.apache.flink.configuration.StateRecoveryOptions.RESTORE_MODE;
import static org.apache.flink.configuration.StateRecoveryOptions.SAVEPOINT_PATH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatestStateTest {
  @TempDir Path folder;

  @Test
  void takesTheNewestWholeStateAndClaimsNoSavepoint() throws IOException {
    assertThat(start(null)).startsWith("null");
    save("checkpoints/a/chk-90", -300);
    save("checkpoints/b/chk-7", -200);
    Files.createDirectories(folder.resolve("checkpoints/b/chk-8"));
    assertThat(start(null)).endsWith("b/chk-7 CLAIM");
    save("savepoints/savepoint-b", -100);
    assertThat(start(null)).endsWith("savepoint-b NO_CLAIM");
  }

  @Test
  void aNamedSavepointHoldsUntilSomethingHasGrownFromIt() throws IOException {
    save("checkpoints/a/chk-90", -300);
    assertThat(start("seed")).isEqualTo("seed NO_CLAIM");
    assertThat(start("seed")).isEqualTo("seed NO_CLAIM");
    save("checkpoints/b/chk-7", 100);
    assertThat(start("seed")).endsWith("b/chk-7 CLAIM");
  }

  @Test
  void aStartThatIsRefusedDoesNotUseItsSavepointUp() throws IOException {
    assertThat(new LatestState(settings("seed")).choose()).isEqualTo("resuming from seed");
    save("checkpoints/twin/chk-7", 100);
    assertThat(start("seed")).isEqualTo("seed NO_CLAIM");
  }

  @Test
  void aClusterThatWouldRefuseTheSecondStartIsToldAtTheFirst() {
    Configuration strict = settings(null).set(DeploymentOptions.PROGRAM_CONFIG_ENABLED, false);
    assertThatThrownBy(() -> new LatestState(strict)).hasMessageContaining("leave this out");
  }

  private void save(String name, int secondsFromNow) throws IOException {
    Path metadata = Files.createDirectories(folder.resolve(name)).resolve("_metadata");
    Files.setLastModifiedTime(
        Files.createFile(metadata), FileTime.from(Instant.now().plusSeconds(secondsFromNow)));
  }

  private String start(String seed) throws IOException {
    Configuration flink = settings(seed);
    LatestState latest = new LatestState(flink);
    latest.choose();
    latest.markSeedAsUsed();
    return flink.get(SAVEPOINT_PATH) + " " + flink.get(RESTORE_MODE);
  }

  private Configuration settings(String seed) {
    Configuration flink =
        new Configuration()
            .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, folder + "/checkpoints")
            .set(CheckpointingOptions.SAVEPOINT_DIRECTORY, folder + "/savepoints");
    if (seed != null) {
      flink.set(SAVEPOINT_PATH, seed);
    }
    return flink;
  }
}
