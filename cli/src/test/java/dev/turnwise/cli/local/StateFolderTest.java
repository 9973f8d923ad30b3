package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.cli.local.Snapshots.Snapshot;
import dev.turnwise.job.kafka.Delivery;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFolderTest {
  private Path root;
  private StateFolder folder;
  private Snapshots snapshots;

  @BeforeEach
  void lock(@TempDir Path temporary) throws IOException {
    root = temporary.toRealPath().resolve("state");
    folder = StateFolder.lock(root);
    snapshots = folder.snapshots();
  }

  @AfterEach
  void unlock() throws IOException {
    folder.close();
  }

  @Test
  void theLatestIsTheHighestWholeCheckpointOrSavepoint() throws IOException {
    assertThat(snapshots.latest()).isEmpty();
    snapshot("checkpoints/chk-9", 9);
    Path whole = snapshot("checkpoints/chk-10", 10);
    Files.createDirectory(root.resolve("checkpoints/chk-11"));
    snapshot("savepoints/savepoint-z", 8);
    assertThat(snapshots.latest())
        .get()
        .returns(whole, Snapshot::folder)
        .returns(true, Snapshot::claimable);

    snapshots.tidy(snapshots.latest());
    assertThat(Folders.children(snapshots.checkpoints(), ".*")).containsExactly(whole);

    Path savepoint = snapshot("savepoints/savepoint-a", 12);
    assertThat(snapshots.latest())
        .get()
        .returns(savepoint, Snapshot::folder)
        .returns(false, Snapshot::claimable);
  }

  @Test
  void aDamagedCheckpointIsRefusedAndNotPassedOver() throws IOException {
    Path damaged = snapshot("checkpoints/chk-2", 2);
    Files.write(damaged.resolve("_metadata"), new byte[3]);
    assertThatThrownBy(snapshots::latest).hasMessageContainingAll("chk-2", "not a whole");
  }

  @Test
  void aStopDeletesOnlyTheSavepointOfTheStopBefore() throws IOException {
    Path users = snapshot("savepoints/savepoint-users", 1);
    snapshots.stoppedAt(snapshots.named(snapshot("savepoints/savepoint-first", 2).toString()));
    Path second = snapshot("savepoints/savepoint-second", 3);
    snapshots.stoppedAt(snapshots.named(second.toString()));
    assertThat(Folders.children(snapshots.savepoints(), ".*"))
        .containsExactlyInAnyOrder(users, second);
  }

  @Test
  void anOlderSavepointThatIsAdoptedWinsAndNothingIsDeleted() throws IOException {
    snapshot("checkpoints/chk-50", 50);
    Path seed = snapshot("../monday", 7);
    snapshots.adopt(snapshots.named(seed.resolve("_metadata").toString()));
    assertThat(snapshots.latest()).get().returns(seed.normalize(), Snapshot::folder);
    assertThat(root.resolve("replaced"))
        .isDirectoryRecursivelyContaining("glob:**/chk-50/_metadata");
  }

  @Test
  void aCopyOfTheFolderGetsAnotherPrefixAndAWipedOneTheSame() throws IOException {
    String prefix = folder.transactionalPrefix();
    Path copy = Files.createDirectory(root.resolveSibling("copy"));
    Files.copy(root.resolve("deployment.properties"), copy.resolve("deployment.properties"));
    try (StateFolder other = StateFolder.lock(copy)) {
      assertThat(other.transactionalPrefix()).isNotEqualTo(prefix);
    }
    folder.close();
    Folders.delete(root);
    folder = StateFolder.lock(root);
    assertThat(folder.transactionalPrefix()).isEqualTo(prefix);
  }

  @Test
  void offsetsAreNotTakenToAnotherTopic() {
    folder.recordStart("embeddings", "first id", Delivery.EXACTLY_ONCE);
    folder.checkInput("first id");
    assertThatThrownBy(() -> folder.checkInput("second id"))
        .hasMessageContainingAll("embeddings", "--state-dir");
  }

  @Test
  void aLaterReleasesFolderIsRefused() throws IOException {
    Path later = Files.createDirectory(root.resolveSibling("later"));
    Files.writeString(later.resolve("deployment.properties"), "format=2");
    assertThatThrownBy(() -> StateFolder.lock(later)).hasMessageContaining("later release");
  }

  private Path snapshot(String place, long id) throws IOException {
    Path snapshot = Files.createDirectories(root.resolve(place));
    try (OutputStream out = Files.newOutputStream(snapshot.resolve("_metadata"))) {
      Checkpoints.storeCheckpointMetadata(new CheckpointMetadata(id, List.of(), List.of()), out);
    }
    return snapshot;
  }
}
