package dev.turnwise.operators;

import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.RunnableFuture;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.SnapshotResult;
import org.apache.flink.state.common.PeriodicMaterializationManager.MaterializationRunnable;
import org.apache.flink.state.common.PeriodicMaterializationManager.MaterializationTarget;
import org.apache.flink.util.concurrent.FutureUtils;

/**
 * What Flink's changelog lacks. Its checkpoints point into the files that the job was restored from
 * until it next writes all state out, which is why it refuses the mode NO_CLAIM.
 */
final class Changelog {
  private Changelog() {}

  /** By name, since a cluster that does not use the changelog need not have its classes. */
  static boolean backs(Object backend) {
    return backend.getClass().getSimpleName().equals("ChangelogKeyedStateBackend");
  }

  /** Writes all state out now, if anything has been logged, so that the restored files may go. */
  static void materialize(Object backend) throws Exception {
    Method work = MaterializationRunnable.class.getDeclaredMethod("getMaterializationRunnable");
    work.setAccessible(true);
    MaterializationTarget changelog = (MaterializationTarget) backend;
    Optional<MaterializationRunnable> begun = changelog.initMaterialization();
    if (begun.isPresent()) {
      @SuppressWarnings("unchecked") // As Flink declares it.
      var snapshot = (RunnableFuture<SnapshotResult<KeyedStateHandle>>) work.invoke(begun.get());
      changelog.handleMaterializationResult(
          FutureUtils.runIfNotDoneAndGet(snapshot),
          begun.get().getMaterializationID(),
          begun.get().getMaterializedTo());
    }
  }
}
