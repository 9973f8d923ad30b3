package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.testing.SharedData;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Python examples against {@code turnwise run}. They need python3-confluent-kafka. */
@Tag("slow")
class ExamplesITCase {
  @TempDir private Path folder;

  @Test
  void theConsumerPrintsWhoSpokeInWhatTheProducerSent() {
    try (Child run = Child.run(folder, "--port", 0)) {
      String servers = run.awaitConsole("ready: Kafka at ([^;]+);");

      assertThat(example("producer.py", servers)).isEmpty();

      assertThat(example("consumer.py", servers).lines())
          .contains("   0.00   10.00  'spk1'", "  50.00   60.00  'spk4'")
          .containsSubsequence("'spk2' said 'Ready?'", "'spk4' said 'Yes.'")
          .endsWith("'spk1' spoke for 20 s", "'spk2' spoke for 20 s", "'spk4' spoke for 20 s");
      assertThat(Call.turnwise("watch", "--no-follow", "--bootstrap-servers", servers).out())
          .endsWith("call 1\tsummary\tend\tspk1\t20.000\tspk2\t20.000\tspk4\t20.000\n");
    }
  }

  private String example(String name, String servers) {
    String script = SharedData.CHECKOUT.resolve("examples").resolve(name).toString();
    try (Child python =
        new Child(new ProcessBuilder(script, "call 1", "--bootstrap-servers", servers), folder)) {
      assertThat(python.awaitExit()).as(python.console()).isZero();
      return python.console();
    }
  }
}
