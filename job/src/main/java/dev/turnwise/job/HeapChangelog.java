package dev.turnwise.job;

import static org.apache.flink.configuration.StateChangelogOptions.ENABLE_STATE_CHANGE_LOG;
import static org.apache.flink.configuration.StateChangelogOptions.STATE_CHANGE_LOG_STORAGE;
import static org.apache.flink.configuration.StateRecoveryOptions.RESTORE_MODE;
import static org.apache.flink.configuration.StateRecoveryOptions.SAVEPOINT_PATH;

import dev.turnwise.model.annotation.Internal;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Makes the heap backend's checkpoints incremental, through Flink's changelog. */
@Internal
public final class HeapChangelog {
  private HeapChangelog() {}

  /**
   * If the cluster has a place for one, and nobody has said otherwise. To be called when the
   * environment has all its other options.
   */
  @SuppressWarnings("deprecation") // LEGACY is the one mode that neither deletes nor is refused.
  public static void enable(StreamExecutionEnvironment environment) {
    ReadableConfig settings = environment.getConfiguration();
    boolean fits =
        settings.get(STATE_CHANGE_LOG_STORAGE).equals("filesystem")
            && FlinkSettings.stateBackend(settings).equals(Optional.of(StateBackend.HEAP));
    if (!settings.getOptional(ENABLE_STATE_CHANGE_LOG).orElse(fits)) {
      return;
    }
    Configuration changes = new Configuration().set(ENABLE_STATE_CHANGE_LOG, true);
    if (settings.get(RESTORE_MODE) == RecoveryClaimMode.NO_CLAIM) {
      // The diarizing operator keeps NO_CLAIM's promise itself. Where there is no savepoint to
      // spare, CLAIM lets a new JobManager delete the files that it has recovered from.
      boolean named = settings.getOptional(SAVEPOINT_PATH).isPresent();
      changes.set(RESTORE_MODE, named ? RecoveryClaimMode.LEGACY : RecoveryClaimMode.CLAIM);
    }
    FlinkSettings.setIfAllowed(environment, changes);
  }
}
