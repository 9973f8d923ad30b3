package dev.turnwise.job;

import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTING_INTERVAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.stream.Diarizer;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

class DeploymentTest {
  private static final Configuration CLUSTER =
      Configuration.fromMap(Map.of(CHECKPOINTING_INTERVAL.key(), "10s"));

  @Test
  void namedOptionsBeatDefinesWhichBeatTheClusterWhichBeatsDefaults() {
    String define = "-D" + CHECKPOINTING_INTERVAL.key() + "=20s";
    assertThat(flink(new Configuration()).get(CHECKPOINTING_INTERVAL)).hasSeconds(1);
    assertThat(flink(CLUSTER).get(CHECKPOINTING_INTERVAL)).hasSeconds(10);
    assertThat(flink(CLUSTER, define).get(CHECKPOINTING_INTERVAL)).hasSeconds(20);
    assertThat(flink(CLUSTER, "--checkpoint-interval", "30", define).get(CHECKPOINTING_INTERVAL))
        .hasSeconds(30);
  }

  @Test
  void anOptionsOldNameBeatsOurDefaultToo() {
    Configuration flink =
        flink(CLUSTER, "-Dstate.backend.incremental=false", "-Drestart-strategy=none");
    assertThat(flink.get(CheckpointingOptions.INCREMENTAL_CHECKPOINTS)).isFalse();
    assertThat(flink.get(RestartStrategyOptions.RESTART_STRATEGY)).isEqualTo("none");
  }

  @ParameterizedTest
  @CsvSource({
    "0,PT0S",
    "5,PT5S",
    ".25,PT0.25S",
    "200ms,PT0.2S",
    "0.0001,PT0.001S",
    "10 min,PT10M",
    "1H,PT1H",
    "2d,PT48H"
  })
  void durations(String text, Duration expected) {
    assertThat(new DurationConverter().convert(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--checkpoint-interval=0 | would commit no label",
        "-Dexecution.checkpointing.interval=0 | would commit no label",
        "-Dexecution.checkpointing.interval=soon | execution.checkpointing.interval",
        "-Dexecution.checkpointing.mode=AT_LEAST_ONCE | --delivery at-least-once",
        "-Dexecution.runtime-mode=BATCH | never ends",
        "-Dstate.backend.type=heap | --state-backend",
        "-Dturnwise.state-cache.heap-fraction=25 | give 0, for no cache, to 0.6",
        "-Dturnwise.state-cache.heap-fraction=half | turnwise.state-cache.heap-fraction",
        "--parallelism=0 | give 1 to 360",
        "--parallelism=361 | give 1 to 360",
        "--partitions=0 | give 1 or more",
        "--output-topic=embeddings | one topic twice",
        "--input-topic=a/b | cannot be a topic's name",
        "--flush-after=-1 | is not a duration",
        "--idle-timeout=1y | is not a duration",
        "--start-from=yesterday | is not earliest",
        "--bootstrap-servers=kafka | is not a host and a port",
        "--transactional-prefix= | 1 to 200 characters",
      })
  void wrongCalls(String option, String message) {
    assertThatThrownBy(() -> flink(CLUSTER, option))
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theJarRefusesAWrongCallWithoutEndingItsProcess() {
    assertThatThrownBy(() -> JobMain.main(new String[] {"run", "--algorithm", "vb"}))
        .hasMessageContaining("--model")
        .hasNoCause();
  }

  @CommandLine.Command
  private static final class Command {
    @CommandLine.Mixin StreamingOptions options;
  }

  private static Configuration flink(Configuration cluster, String... args) {
    Command command = CommandLine.populateCommand(new Command(), args);
    return new Deployment(command.options, Diarizer.builder().build(), cluster).flink();
  }
}
