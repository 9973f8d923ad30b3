package dev.turnwise.cli.local;

import dev.turnwise.job.kafka.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BrokerOutageITCase {
  private static final int STREAMS = 24;

  @TempDir Path folder;
  private EmbeddedBroker broker;

  /** Once so briefly that the clients wait, and once until the job has failed. */
  @Test
  void theBrokerStopsAndStartsUnderLoad() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 300);
    Path impatient =
        Files.write(
            folder.resolve("client.properties"),
            List.of("max.block.ms=8000", "request.timeout.ms=6000", "delivery.timeout.ms=8000"));
    int port = Ports.free();
    broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
    try (TopicClient client = new TopicClient(broker.connection(), Topics.DEFAULT);
        Child run =
            Child.run(
                folder,
                client.options(),
                load.options(),
                "--flush-after",
                0,
                "--parallelism",
                2,
                "--checkpoint-interval",
                "200ms",
                "--kafka-config",
                impatient)) {
      client.sendAndMeanwhile(load.part(0, 3), broker::close);
      broker = EmbeddedBroker.start(folder.resolve("kafka"), port);

      client.sendAndMeanwhile(load.part(1, 3), broker::close);
      run.awaitConsole("WARNING: the job restarts[^\n]*\n\\z");
      broker = EmbeddedBroker.start(folder.resolve("kafka"), port);

      client.send(load.part(2, 3));
      client.awaitSummaries(STREAMS);
      run.awaitConsole("recovered\n\\z");
      run.stop();
      client.assertWholeOutputIs(load.expected());
    } finally {
      broker.close();
    }
  }
}
