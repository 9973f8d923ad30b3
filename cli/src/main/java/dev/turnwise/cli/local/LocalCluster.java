package dev.turnwise.cli.local;

import dev.turnwise.formats.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.apache.flink.changelog.fs.FsStateChangelogOptions;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.StateChangelogOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.slf4j.LoggerFactory;

/**
 * A Flink cluster inside this process, for streaming and batch jobs. Unless the configuration says
 * otherwise every port is on loopback: Flink's own local cluster listens on all interfaces.
 */
public final class LocalCluster implements AutoCloseable {
  private final MiniCluster cluster;
  private final Configuration configuration;

  private LocalCluster(MiniCluster cluster, Configuration configuration) {
    this.cluster = cluster;
    this.configuration = configuration;
  }

  /**
   * Starts with as many slots as {@code parallelism.default} needs.
   *
   * @param scratch for temporary files, and for checkpoints if the settings name no other place
   */
  public static LocalCluster start(Configuration settings, Path scratch) {
    Configuration configuration =
        defaults(settings.get(CoreOptions.DEFAULT_PARALLELISM), scratch.toAbsolutePath());
    configuration.addAll(settings);
    if (!configuration.contains(FsStateChangelogOptions.BASE_PATH)) {
      configuration.set(
          FsStateChangelogOptions.BASE_PATH,
          configuration.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY) + "/changelog");
    }
    try {
      Files.createDirectories(scratch);
      MiniCluster cluster =
          new MiniCluster(
              new MiniClusterConfiguration.Builder()
                  .setConfiguration(configuration)
                  .setNumSlotsPerTaskManager(configuration.get(TaskManagerOptions.NUM_TASK_SLOTS))
                  .build());
      cluster.start();
      return new LocalCluster(cluster, configuration);
    } catch (Exception e) {
      // Of a bad value's exceptions, the deepest does not name the option.
      String cause =
          ExceptionUtils.findThrowableWithMessage(e, "for key")
              .map(Throwable::getMessage)
              .orElseGet(() -> Causes.root(e));
      throw new BadInputException(
          "Flink", "the local cluster cannot start (" + cause + "); check the -D options", e);
    }
  }

  /** A new environment, whose dataflow runs here, also by way of {@link #submit}. */
  public StreamExecutionEnvironment environment() {
    return new StreamExecutionEnvironment(
        new InProcessExecutor(cluster),
        new Configuration(configuration).set(DeploymentOptions.TARGET, InProcessExecutor.NAME),
        getClass().getClassLoader());
  }

  public LocalJob submit(StreamExecutionEnvironment environment) {
    JobGraph graph = environment.getStreamGraph().getJobGraph();
    return new LocalJob(cluster, cluster.submitJob(graph).join().getJobID());
  }

  /** Suspends the jobs that still run. Their retained checkpoints stay. */
  @Override
  public void close() {
    try {
      cluster.closeAsync().join();
    } catch (CompletionException e) {
      // The work is done or has failed by now, and this would only hide which.
      LoggerFactory.getLogger(LocalCluster.class).warn("Flink did not shut down cleanly", e);
    }
  }

  private static Configuration defaults(int parallelism, Path scratch) {
    MemorySize network = MemorySize.ofMebiBytes(64 + (long) parallelism * parallelism / 8);
    // Each full buffer wakes another thread. But n tasks need n² of them.
    MemorySize buffer = MemorySize.parse(parallelism <= 8 ? "256kb" : "32kb");
    return new Configuration()
        .set(RestOptions.ADDRESS, Ports.LOOPBACK)
        .set(RestOptions.BIND_ADDRESS, Ports.LOOPBACK)
        .set(RestOptions.BIND_PORT, "0")
        // A stop waits this long for a REST client to fetch its savepoint's location.
        .set(RestOptions.ASYNC_OPERATION_STORE_DURATION, Duration.ofSeconds(15))
        .set(JobManagerOptions.BIND_HOST, Ports.LOOPBACK)
        .set(TaskManagerOptions.HOST, Ports.LOOPBACK)
        .set(TaskManagerOptions.BIND_HOST, Ports.LOOPBACK)
        .set(WebOptions.SUBMIT_ENABLE, false)
        .set(WebOptions.TMP_DIR, scratch.toString())
        .set(CoreOptions.TMP_DIRS, scratch.toString())
        .set(
            CheckpointingOptions.CHECKPOINTS_DIRECTORY, Folders.uri(scratch.resolve("checkpoints")))
        .set(StateChangelogOptions.STATE_CHANGE_LOG_STORAGE, "filesystem")
        // The default, a second, would restart the job whenever the disk is busy.
        .set(FsStateChangelogOptions.UPLOAD_TIMEOUT, Duration.ofMinutes(1))
        .set(TaskManagerOptions.NUM_TASK_SLOTS, parallelism)
        .set(TaskManagerOptions.MEMORY_SEGMENT_SIZE, buffer)
        .set(TaskManagerOptions.NETWORK_MEMORY_MIN, network)
        .set(TaskManagerOptions.NETWORK_MEMORY_MAX, network)
        // RocksDB's cache and write buffers, taken only as they fill.
        .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(512))
        // Within one process nobody can vanish; a late answer means a pause or a busy machine.
        .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(1))
        .set(RpcOptions.ASK_TIMEOUT_DURATION, Duration.ofMinutes(2));
  }
}
