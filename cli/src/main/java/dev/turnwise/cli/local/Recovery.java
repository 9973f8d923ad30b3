package dev.turnwise.cli.local;

import static org.apache.flink.configuration.StateRecoveryOptions.RESTORE_MODE;
import static org.apache.flink.configuration.StateRecoveryOptions.SAVEPOINT_PATH;

import dev.turnwise.cli.local.Snapshots.Snapshot;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.Deployment;
import dev.turnwise.job.kafka.KafkaEndpoints;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.core.execution.RecoveryClaimMode;

/** Where one start goes on from. The state folder stays as it was until {@link #begin}. */
final class Recovery {
  private final StateFolder folder;
  private final Deployment deployment;
  private final Optional<Snapshot> seed;
  private final Optional<Snapshot> start;

  private Map<Path, Path> setAside = Map.of();
  private Runnable undoManifest = () -> {};

  /** Puts its choice into the deployment's Flink options. */
  Recovery(StateFolder folder, Deployment deployment) throws IOException {
    this.folder = folder;
    this.deployment = deployment;
    Snapshots snapshots = folder.snapshots();
    Configuration flink = deployment.flink();
    Optional<String> named = flink.getOptional(SAVEPOINT_PATH);
    // A service that always names its savepoint must not go back to it after a crash.
    seed =
        named.isEmpty() || snapshots.grewFrom(named.get())
            ? Optional.empty()
            : Optional.of(snapshots.named(named.get()));
    start = seed.isPresent() ? seed : snapshots.latest();

    require(
        flink, CheckpointingOptions.CHECKPOINTS_DIRECTORY, Folders.uri(snapshots.checkpoints()));
    require(flink, CheckpointingOptions.CHECKPOINT_STORAGE, "filesystem");
    require(flink, CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR, false);
    require(
        flink,
        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    start.ifPresent(this::resumeFrom);
  }

  /** Checks the saved state against the brokers, then makes it the folder's only one. */
  void begin(KafkaEndpoints kafka, Notices notices) throws IOException {
    undoManifest = folder.undo();
    if (seed.isPresent()) {
      setAside = folder.snapshots().adoptNamed(seed.get());
    } else if (start.isPresent()) {
      folder.checkInput(kafka.inputTopicId());
    }
    folder.recordStart(deployment.topics().input(), kafka.inputTopicId(), deployment.delivery());
    folder.snapshots().tidy(start);
    if (start.isPresent()) {
      Snapshot snapshot = start.get();
      if (snapshot.claimable() && !snapshot.state().isMovable()) {
        folder.snapshots().pointAtOwnFiles(snapshot);
      }
      notices.tell("resuming from " + snapshot.folder());
      // Kafka times a transaction from its first record, an interval before the checkpoint.
      Duration outage =
          Duration.between(snapshot.takenAt(), Instant.now())
              .plus(deployment.flink().get(CheckpointingOptions.CHECKPOINTING_INTERVAL));
      // A clean stop leaves nothing to commit.
      kafka
          .transactionTimeout()
          .filter(timeout -> !snapshot.state().isCanonical() && outage.compareTo(timeout) > 0)
          .ifPresent(timeout -> notices.warnOfExpiry(outage, timeout));
    }
  }

  /** After a failure: unless the job got as far as a checkpoint, the folder is as it was before. */
  void abandon() throws IOException {
    if (folder.snapshots().latest().map(Snapshot::folder).equals(start.map(Snapshot::folder))) {
      folder.snapshots().bringBack(setAside);
      undoManifest.run();
    }
  }

  private void resumeFrom(Snapshot snapshot) {
    if (seed.isEmpty() && !snapshot.state().isCanonical()) {
      folder.checkDeliveryAfterCrash(deployment.delivery());
    }
    deployment.fitTo(snapshot.state());
    deployment
        .flink()
        .set(SAVEPOINT_PATH, Folders.uri(snapshot.folder()))
        // Flink deletes what it has claimed: right for our checkpoints, never for a savepoint.
        .set(
            RESTORE_MODE,
            snapshot.claimable() ? RecoveryClaimMode.CLAIM : RecoveryClaimMode.NO_CLAIM);
  }

  private static <T> void require(Configuration flink, ConfigOption<T> option, T value) {
    if (flink.getOptional(option).filter(given -> !given.equals(value)).isPresent()) {
      throw new BadInputException(
          "-D" + option.key(),
          "a restart would not find its checkpoints; leave this out, and place them with --state-dir");
    }
    flink.set(option, value);
  }
}
