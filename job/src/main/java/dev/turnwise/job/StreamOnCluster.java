package dev.turnwise.job;

import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTS_DIRECTORY;
import static org.apache.flink.configuration.StateRecoveryOptions.SAVEPOINT_PATH;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.job.kafka.Transactions;
import dev.turnwise.job.training.TrainOnCluster;
import dev.turnwise.operators.IncompatibleStateException;
import java.io.File;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.flink.client.program.MutatedConfigurationException;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** Submits the streaming job to the cluster that Flink's client has chosen. */
@Command(
    name = "flink run turnwise-job.jar",
    description = "The streaming job: embeddings from Kafka, speaker labels to Kafka.",
    abbreviateSynopsis = true,
    sortOptions = false,
    subcommands = {TrainOnCluster.class})
final class StreamOnCluster implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(StreamOnCluster.class);

  private static final Duration RETRY = Duration.ofSeconds(3);

  @Spec private CommandSpec spec;
  @Mixin private StreamingOptions streaming;
  @Mixin private ClusteringOptions clustering;

  @Option(
      names = "--state-dir",
      paramLabel = "URI",
      description = "For checkpoints; every node must reach it. Default: the cluster's.")
  private @Nullable String stateDir;

  @Option(
      names = "--resume",
      description = "Go on from the newest checkpoint or savepoint in the job's folders, if any.")
  private boolean resume;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private boolean isApplication;

  @Override
  public Integer call() throws Exception {
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
    Configuration cluster = (Configuration) environment.getConfiguration();
    isApplication = "embedded".equals(cluster.get(DeploymentOptions.TARGET));
    Deployment deployment = new Deployment(streaming, patiently(clustering::diarizer), cluster);
    Configuration flink = deployment.flink();
    placeCheckpoints(flink);
    // A savepoint that the cluster names is the operator's choice for this very start.
    LatestState latest =
        resume && !cluster.contains(SAVEPOINT_PATH) ? new LatestState(flink) : null;
    if (latest != null) {
      String start = patiently(latest::choose);
      LOG.info("--resume: {}", start);
      spec.commandLine().getErr().println("turnwise: " + start);
    }
    flink.getOptional(SAVEPOINT_PATH).ifPresent(path -> checkSavepoint(deployment, path));
    patiently(deployment::register);
    KafkaEndpoints kafka =
        patiently(() -> deployment.connect(streaming.kafka().connection(), prefix(deployment)));
    if (!isApplication) {
      kafka.refuseRunningTwin();
    }
    if (latest != null) {
      latest.markSeedAsUsed();
    }
    deployment.addTo(environment, kafka);
    execute(environment);
    return 0;
  }

  private void execute(StreamExecutionEnvironment environment) throws Exception {
    try {
      environment.execute();
    } catch (MutatedConfigurationException e) {
      throw new BadInputException(
          "the cluster takes no Flink options from a job",
          "put these into its own configuration, as Flink spells them here, and leave out the job's options for them. "
              + e.getMessage(),
          e);
    } catch (Exception e) {
      IncompatibleStateException refusal =
          ExceptionUtils.findThrowableSerializedAware(
                  e, IncompatibleStateException.class, getClass().getClassLoader())
              .orElseThrow(() -> e);
      throw new BadInputException("cannot resume", String.valueOf(refusal.getMessage()), e);
    }
  }

  /**
   * In application mode the main method runs again after a failover, beside its own recovered job.
   * Were it to fail then, for want of a broker or a file, Flink would give that job up.
   */
  private <T> T patiently(Supplier<T> step) throws InterruptedException {
    while (true) {
      try {
        return step.get();
      } catch (BadInputException | ParameterException e) {
        boolean mayPass =
            e instanceof BadInputException || e.getCause() instanceof NoSuchFileException;
        if (!isApplication || !mayPass) {
          throw e;
        }
        LOG.error("{}; trying again in {} s", e.getMessage(), RETRY.toSeconds());
        Thread.sleep(RETRY.toMillis());
      }
    }
  }

  private void placeCheckpoints(Configuration flink) {
    if (stateDir != null) {
      Path folder =
          new Path(stateDir).toUri().isAbsolute()
              ? new Path(stateDir)
              : Path.fromLocalFile(new File(stateDir).getAbsoluteFile());
      flink.set(CHECKPOINTS_DIRECTORY, new Path(folder, "checkpoints").toString());
    } else if (!flink.contains(CHECKPOINTS_DIRECTORY)) {
      spec.commandLine()
          .getErr()
          .println(
              "warning: checkpoints stay in the JobManager's memory, which takes 5 MB a task and is lost with it; give --state-dir, or set "
                  + CHECKPOINTS_DIRECTORY.key());
    }
  }

  private static void checkSavepoint(Deployment deployment, String path) {
    SavedState state;
    try {
      state = SavedState.read(path);
    } catch (BadInputException e) {
      LOG.info("{} cannot be read from here, so it is left to the cluster", path, e);
      return;
    }
    deployment.fitTo(state);
  }

  private static String prefix(Deployment deployment) {
    Topics topics = deployment.topics();
    Configuration flink = deployment.flink();
    return Transactions.prefixOf(
        topics.input(),
        topics.output(),
        topics.rejected(),
        flink.get(PipelineOptions.NAME),
        flink.getOptional(CHECKPOINTS_DIRECTORY).orElse(""),
        flink.getString("kubernetes.cluster-id", ""));
  }
}
