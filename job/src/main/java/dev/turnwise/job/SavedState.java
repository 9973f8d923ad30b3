package dev.turnwise.job;

import dev.turnwise.formats.BadInputException;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateChangelogOptions;
import org.apache.flink.runtime.checkpoint.CheckpointProperties;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.CompletedCheckpointStorageLocation;
import org.apache.flink.runtime.state.IncrementalKeyedStateHandle;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.SavepointKeyedStateHandle;
import org.apache.flink.runtime.state.changelog.ChangelogStateBackendHandle;
import org.apache.flink.runtime.state.filesystem.AbstractFsCheckpointStorageAccess;

/**
 * A checkpoint or a savepoint, as far as its {@code _metadata} tells.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class SavedState {
  private final String location;
  private final CheckpointMetadata metadata;

  private SavedState(String location, CheckpointMetadata metadata) {
    this.location = location;
    this.metadata = metadata;
  }

  /** The location is a path or a URI, of the folder or of its {@code _metadata}. */
  public static SavedState read(String location) {
    try {
      CompletedCheckpointStorageLocation found =
          AbstractFsCheckpointStorageAccess.resolveCheckpointPointer(location);
      try (DataInputStream in = new DataInputStream(found.getMetadataHandle().openInputStream())) {
        return new SavedState(
            location,
            Checkpoints.loadCheckpointMetadata(in, SavedState.class.getClassLoader(), location));
      }
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          location,
          "is not a whole savepoint or checkpoint; give a folder with a sound _metadata file in it, or move this one away",
          e);
    }
  }

  /** Rises from each checkpoint or savepoint of a job to the next, across restarts. */
  public long id() {
    return metadata.getCheckpointId();
  }

  /** Whether it is a savepoint in the form that every state backend reads. */
  public boolean isCanonical() {
    // An idle job's checkpoint may have no handles to tell by.
    CheckpointProperties properties = metadata.getCheckpointProperties();
    return (properties == null || properties.isSavepoint())
        && handles().allMatch(SavepointKeyedStateHandle.class::isInstance);
  }

  /**
   * The checkpoints of RocksDB and of the changelog name the files that they share by absolute
   * path.
   */
  public boolean isMovable() {
    return handles()
        .noneMatch(
            handle ->
                handle instanceof IncrementalKeyedStateHandle
                    || handle instanceof ChangelogStateBackendHandle);
  }

  /**
   * Takes over what the settings leave open. Refuses what this state cannot be restored with, which
   * Flink would try for ever.
   */
  void fit(Configuration settings) {
    backend(settings.get(StateChangelogOptions.ENABLE_STATE_CHANGE_LOG))
        .ifPresent(saved -> fitBackend(saved, settings));
    metadata.getOperatorStates().stream()
        .mapToInt(OperatorState::getMaxParallelism)
        .min()
        .ifPresent(most -> fitParallelism(most, settings));
  }

  private void fitBackend(StateBackend saved, Configuration settings) {
    if (!settings.contains(StateBackendOptions.STATE_BACKEND)) {
      settings.set(StateBackendOptions.STATE_BACKEND, saved.flinkName());
    }
    if (FlinkSettings.stateBackend(settings).filter(wanted -> wanted != saved).isPresent()) {
      throw new BadInputException(
          location,
          "only the %s backend can read this checkpoint; start once with --state-backend %s, stop with a savepoint, and change the backend then"
              .formatted(saved, saved));
    }
  }

  private void fitParallelism(int most, Configuration settings) {
    settings.set(PipelineOptions.MAX_PARALLELISM, most);
    if (settings.get(CoreOptions.DEFAULT_PARALLELISM) > most) {
      throw new BadInputException(
          location,
          "its streams can be spread over " + most + " tasks at most; lower --parallelism");
    }
  }

  /**
   * The only backend that can read it, if there is such a limit. A changelog with no base yet is
   * the heap's, unless the user has asked for one: then any backend replays it.
   */
  private Optional<StateBackend> backend(boolean changelogIsAskedFor) {
    return handles()
        .flatMap(
            handle ->
                handle instanceof ChangelogStateBackendHandle changelog
                        && (changelogIsAskedFor
                            || !changelog.getMaterializedStateHandles().isEmpty())
                    ? changelog.getMaterializedStateHandles().stream()
                    : Stream.of(handle))
        .filter(handle -> !(handle instanceof SavepointKeyedStateHandle))
        .map(
            handle ->
                handle instanceof IncrementalKeyedStateHandle
                    ? StateBackend.ROCKSDB
                    : StateBackend.HEAP)
        .findFirst();
  }

  private Stream<KeyedStateHandle> handles() {
    return metadata.getOperatorStates().stream()
        .flatMap(operator -> operator.getStates().stream())
        .flatMap(task -> task.getManagedKeyedState().stream());
  }
}
