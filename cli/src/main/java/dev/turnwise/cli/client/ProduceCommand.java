package dev.turnwise.cli.client;

import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.job.kafka.KafkaCluster;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaOptions;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "produce",
    description =
        "Send recordings or embeddings to the input topic, each stream followed by its end.",
    footer = {
      "%nExamples:",
      "  turnwise produce talk.npy --window 1.5 --hop 0.75",
      "  turnwise produce recordings/ --speed 1 --bootstrap-servers kafka:9092"
    })
@Internal
public final class ProduceCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private InputOptions.WithStream input;
  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--input-topic",
      paramLabel = "TOPIC",
      converter = TopicName.class,
      description = "The topic to send to, created if it is missing. Default: ${DEFAULT-VALUE}.")
  private String topic = Topics.DEFAULT_INPUT;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Play the streams side by side; 1 is real time. Default: as fast as can be.")
  private @Nullable Double speed;

  @Option(names = "--keep-open", description = "Send no end, so that the streams can go on.")
  private boolean keepOpen;

  @Override
  public Integer call() throws InterruptedException {
    if (speed != null && !(speed > 0)) {
      throw new ParameterException(
          spec.commandLine(),
          "--speed is " + speed + "; give a number above 0, such as 1 for real time");
    }
    EventReader reader = input.open();
    KafkaConnection connection = kafka.connection();
    try (KafkaCluster cluster = KafkaCluster.connect(connection)) {
      cluster.createTopics(List.of(topic), Topics.DEFAULT_PARTITIONS);
    }
    InputProblems problems = new InputProblems(spec.commandLine().getErr());
    try (EventSender sender = new EventSender(connection, topic)) {
      if (speed == null) {
        send(reader, problems, sender);
      } else {
        play(reader, problems, sender, speed);
      }
      sender.flush();
      problems.say(
          "sent %s of %s to %s on %s"
              .formatted(
                  Text.count(sender.segments(), "segment"),
                  Text.count(sender.streams(), "stream"),
                  topic,
                  connection.servers()));
    }
    return problems.finish();
  }

  private void send(EventReader reader, InputProblems problems, Consumer<InputEvent> sender) {
    long size = reader.isLive() ? Progress.UNKNOWN : reader.size();
    try (Progress progress = Progress.ofBytes("produce", size)) {
      read(reader, problems, sender.andThen(event -> progress.advanceTo(reader.position())));
    }
  }

  private void play(
      EventReader reader, InputProblems problems, Consumer<InputEvent> sender, double speed)
      throws InterruptedException {
    try (Progress progress = Progress.of("events sent", Progress.UNKNOWN)) {
      Pacer.play(
          pacer -> read(reader, problems, pacer),
          speed,
          sender.andThen(event -> progress.advance(1)));
    }
  }

  private void read(EventReader reader, InputProblems problems, Consumer<InputEvent> sink) {
    reader.drain(
        item -> {
          InputEvent event = problems.eventOf(item);
          if (event != null && !(keepOpen && event instanceof InputEvent.End)) {
            sink.accept(event);
          }
        });
  }
}
