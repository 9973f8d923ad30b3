package dev.turnwise.cli.local;

import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTING_INTERVAL;

import dev.turnwise.cli.internal.LogFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.Deployment;
import dev.turnwise.job.StreamingOptions;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.stream.Diarizer;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.metrics.prometheus.BoundPrometheusReporter;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** One {@code run}, from its checks to its last savepoint. What is cheap to refuse comes first. */
public final class LocalRun {
  private static final Duration WATCH = Duration.ofSeconds(1);

  private final LocalOptions local;
  private final StreamingOptions streaming;
  private final Deployment deployment;
  private final Notices notices;
  private final RegistryWatch registry;
  private final List<String> pages = new ArrayList<>();

  public LocalRun(
      CommandLine command, LocalOptions local, StreamingOptions streaming, Diarizer diarizer) {
    if (local.brokerPort != null && streaming.kafka().servers().isPresent()) {
      throw new ParameterException(
          command,
          "--port is the embedded broker's, and none starts with --bootstrap-servers; give one of them");
    }
    Configuration cluster =
        new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, defaultParallelism());
    this.local = local;
    this.streaming = streaming;
    this.deployment = new Deployment(streaming, diarizer, cluster);
    this.notices = new Notices(command.getErr());
    this.registry = new RegistryWatch(deployment, notices);
  }

  /** With live channels nearly all work is the diarizing task's, so each core gets one. */
  @Internal
  public static int defaultParallelism() {
    return Math.min(Runtime.getRuntime().availableProcessors(), Topics.DEFAULT_PARTITIONS);
  }

  public void runUntilStopped() throws IOException, InterruptedException {
    try (StopSignal stop = new StopSignal();
        StateFolder folder = StateFolder.lock(local.stateDir)) {
      LogFile.moveTo(folder.log());
      servePages();
      Recovery recovery = new Recovery(folder, deployment);
      if (!registry.awaitRegistration(stop)) {
        return;
      }
      if (streaming.kafka().servers().isPresent()) {
        run(streaming.kafka().connection(), folder, recovery, stop);
        return;
      }
      int port = Objects.requireNonNullElse(local.brokerPort, LocalOptions.DEFAULT_PORT);
      try (EmbeddedBroker broker = EmbeddedBroker.start(folder.broker(), port)) {
        run(streaming.kafka().applyTo(broker.connection()), folder, recovery, stop);
      }
    }
  }

  private void servePages() {
    Configuration flink = deployment.flink();
    if (local.dashboardPort != null) {
      String host = flink.getOptional(RestOptions.BIND_ADDRESS).orElse(Ports.LOOPBACK);
      int port = Ports.available(host, local.dashboardPort, "--web-ui");
      flink.set(RestOptions.BIND_PORT, Integer.toString(port));
      pages.add("; dashboard at http://" + host + ":" + port);
    }
    if (local.metricsPort != null) {
      int port = Ports.available(local.metricsHost, local.metricsPort, "--metrics-port");
      BoundPrometheusReporter.enable(flink, local.metricsHost, port);
      pages.add("; metrics at http://" + local.metricsHost + ":" + port + "/metrics");
    }
  }

  private void run(
      KafkaConnection connection, StateFolder folder, Recovery recovery, StopSignal stop)
      throws IOException, InterruptedException {
    KafkaEndpoints kafka = deployment.connect(connection, folder.transactionalPrefix());
    if (deployment.hasNamedPrefix() || !folder.wasLastUsedHere()) {
      kafka.refuseRunningTwin();
    }
    recovery.begin(kafka, notices);
    try (LocalCluster cluster = LocalCluster.start(deployment.flink(), folder.scratch())) {
      StreamExecutionEnvironment environment = cluster.environment();
      deployment.addTo(environment, kafka);
      LocalJob job = cluster.submit(environment);
      if (job.awaitFirstCheckpoint(stop::isReceived)) {
        announce(connection);
        watch(job, kafka, stop);
        finish(job, folder.snapshots());
      }
    } catch (RuntimeException e) {
      recovery.abandon();
      throw e;
    }
    // Only now, since Flink deletes files of its own until it has shut down.
    folder.snapshots().tidy(folder.snapshots().latest());
  }

  private void announce(KafkaConnection connection) {
    Topics topics = deployment.topics();
    notices.tell(
        "ready: %s; reading %s, writing %s and %s%s"
            .formatted(
                connection,
                topics.input(),
                topics.output(),
                topics.rejected(),
                String.join("", pages)));
  }

  private void watch(LocalJob job, KafkaEndpoints kafka, StopSignal stop)
      throws InterruptedException {
    JobHealth health =
        new JobHealth(
            notices,
            deployment.flink().get(CHECKPOINTING_INTERVAL),
            kafka.transactionTimeout(),
            Instant.now());
    while (!stop.await(WATCH) && !job.hasEnded()) {
      job.checkTaskManager();
      registry.observe();
      health.observe(
          Instant.now(),
          job.lastCheckpoint(),
          job.lastFailure()
              .map(
                  error ->
                      new JobHealth.Failure(
                          Instant.ofEpochMilli(error.getTimestamp()),
                          Causes.root(error.getException()))));
    }
  }

  private void finish(LocalJob job, Snapshots snapshots) throws IOException, InterruptedException {
    if (job.hasEnded()) {
      // Unless this throws, it was stopped through Flink's REST API, and its checkpoints are gone.
      job.awaitResult();
      Snapshots.Snapshot savepoint = snapshots.named(job.lastSavepoint().orElseThrow());
      snapshots.adopt(savepoint);
      notices.tell("stopped with the savepoint " + savepoint.folder());
      return;
    }
    notices.tell("stopping; Ctrl-C again stops at once, and the next start resumes all the same");
    try {
      Snapshots.Snapshot savepoint = snapshots.named(job.stopWithSavepoint(snapshots.savepoints()));
      snapshots.stoppedAt(savepoint);
      notices.tell("stopped with the savepoint " + savepoint.folder());
    } catch (ExecutionException | TimeoutException e) {
      throw new BadInputException(
          "stopped without a savepoint",
          Causes.root(e) + "; the next start resumes from the last checkpoint",
          e);
    }
  }
}
