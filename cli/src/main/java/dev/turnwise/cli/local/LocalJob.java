package dev.turnwise.cli.local;

import dev.turnwise.cli.internal.LogFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.operators.IncompatibleStateException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.CheckpointStatsHistory;
import org.apache.flink.runtime.checkpoint.CheckpointStatsSnapshot;
import org.apache.flink.runtime.checkpoint.CompletedCheckpointStats;
import org.apache.flink.runtime.client.JobCancellationException;
import org.apache.flink.runtime.client.JobExecutionException;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.minicluster.MiniCluster;

/** A job on a {@link LocalCluster}. Its failure is thrown as a {@link BadInputException}. */
public final class LocalJob {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration SAVEPOINT_PATIENCE = Duration.ofMinutes(2);

  private final MiniCluster cluster;
  private final JobID id;

  LocalJob(MiniCluster cluster, JobID id) {
    this.cluster = cluster;
    this.id = id;
  }

  /** Waits until every task runs. A job that fails before that is not given a second try. */
  public void awaitRunning() {
    await(this::isRunning, () -> false);
  }

  /**
   * From then on a crash finds a place in the input to go on from. False if the wait is given up.
   */
  boolean awaitFirstCheckpoint(BooleanSupplier giveUp) {
    if (!await(this::isRunning, giveUp)) {
      return false;
    }
    // Now, whatever the interval.
    var unused = cluster.triggerCheckpoint(id);
    return await(() -> lastCheckpoint().isPresent(), giveUp);
  }

  /** Throws if the job has ended, or has ever failed. For callers that wait for its output. */
  public void checkHealthy() {
    Optional<ErrorInfo> failure = lastFailure();
    if (failure.isPresent()) {
      throw explain(failure.get().getException());
    }
    if (hasEnded()) {
      awaitResult();
      throw new BadInputException("Flink", "the job has ended");
    }
  }

  /** Waits for the end of a bounded job. */
  JobExecutionResult awaitResult() {
    try {
      return cluster.requestJobResult(id).join().toJobExecutionResult(getClass().getClassLoader());
    } catch (JobCancellationException e) {
      throw new BadInputException("Flink", "the job was cancelled", e);
    } catch (JobExecutionException | IOException | ClassNotFoundException e) {
      throw explain(e);
    }
  }

  /** Returns its location. It is canonical, so that either state backend can go on from it. */
  String stopWithSavepoint(Path folder)
      throws ExecutionException, TimeoutException, InterruptedException {
    return cluster
        .stopWithSavepoint(id, Folders.uri(folder), false, SavepointFormatType.CANONICAL)
        .get(SAVEPOINT_PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  /** Flink ends a TaskManager that it no longer trusts, and expects its process to be replaced. */
  void checkTaskManager() {
    if (cluster.getResourceOverview().join().getNumberTaskManagers() == 0) {
      throw new BadInputException(
          "Flink",
          "the TaskManager has stopped; start again to resume from the last checkpoint, and "
              + LogFile.pointer());
    }
  }

  boolean hasEnded() {
    return cluster.getJobStatus(id).join().isTerminalState();
  }

  /** When the latest checkpoint of this run was begun. */
  Optional<Instant> lastCheckpoint() {
    return history()
        .map(CheckpointStatsHistory::getLatestCompletedCheckpoint)
        .map(CompletedCheckpointStats::getTriggerTimestamp)
        .map(Instant::ofEpochMilli);
  }

  /** The latest failure of the job or of any task, whether or not it has recovered since. */
  Optional<ErrorInfo> lastFailure() {
    AccessExecutionGraph graph = graph();
    Stream<ErrorInfo> ofTasks =
        tasks(graph)
            .flatMap(
                task ->
                    Stream.concat(
                        Stream.of(task.getCurrentExecutionAttempt()),
                        task.getExecutionHistory().getHistoricalExecutions().stream()))
            .flatMap(attempt -> attempt.getFailureInfo().stream());
    return Stream.concat(Stream.ofNullable(graph.getFailureInfo()), ofTasks)
        .max(Comparator.comparingLong(ErrorInfo::getTimestamp));
  }

  Optional<String> lastSavepoint() {
    return history()
        .map(CheckpointStatsHistory::getLatestSavepoint)
        .map(CompletedCheckpointStats::getExternalPath);
  }

  private boolean await(BooleanSupplier condition, BooleanSupplier giveUp) {
    while (!condition.getAsBoolean()) {
      if (giveUp.getAsBoolean()) {
        return false;
      }
      checkHealthy();
      LockSupport.parkNanos(POLL.toNanos());
    }
    return true;
  }

  private boolean isRunning() {
    AccessExecutionGraph graph = graph();
    return graph.getState() == JobStatus.RUNNING
        && tasks(graph).allMatch(task -> task.getExecutionState() == ExecutionState.RUNNING);
  }

  private Optional<CheckpointStatsHistory> history() {
    return Optional.ofNullable(graph().getCheckpointStatsSnapshot())
        .map(CheckpointStatsSnapshot::getHistory);
  }

  private AccessExecutionGraph graph() {
    return cluster.getExecutionGraph(id).join();
  }

  private static Stream<AccessExecutionVertex> tasks(AccessExecutionGraph graph) {
    return graph.getAllVertices().values().stream()
        .flatMap(vertex -> Stream.of(vertex.getTaskVertices()));
  }

  private static BadInputException explain(Throwable failure) {
    Throwable root = Causes.rootCause(failure);
    if (root instanceof BadInputException explained) {
      return explained;
    }
    return root instanceof IncompatibleStateException
        ? new BadInputException("cannot resume", Causes.root(root), failure)
        : new BadInputException(
            "Flink", "the job failed (" + Causes.root(root) + "); " + LogFile.pointer(), failure);
  }
}
