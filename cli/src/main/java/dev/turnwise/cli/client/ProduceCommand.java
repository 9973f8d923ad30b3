package dev.turnwise.cli.client;

import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.internal.transcript.Pairing;
import dev.turnwise.cli.internal.transcript.TranscriptFeed;
import dev.turnwise.cli.internal.transcript.TranscriptOptions;
import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.job.kafka.KafkaCluster;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaOptions;
import dev.turnwise.job.kafka.RegistryOptions;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.registry.Framer;
import java.util.List;
import java.util.Optional;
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
      "  turnwise produce interview.mp3 --transcript whisper.json --speed 1",
      "  turnwise produce recordings/ --speed 1 --bootstrap-servers kafka:9092"
    })
@Internal
public final class ProduceCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private InputOptions.WithStream input;
  @Mixin private TranscriptOptions transcript;
  @Mixin private KafkaOptions kafka;
  @Mixin private RegistryOptions.WithFormat wire;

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
    InputProblems problems = new InputProblems(spec.commandLine().getErr());
    Pairing pairing = transcript.open(input, problems);
    Consumer<Consumer<InputEvent>> source = sink -> read(reader, pairing, problems, sink);
    Framer framer = wire.register(topic, Framer.Events.INPUT);
    KafkaConnection connection = kafka.connection();
    try (KafkaCluster cluster = KafkaCluster.connect(connection)) {
      cluster.createTopics(List.of(topic), Topics.DEFAULT_PARTITIONS);
    }
    try (EventSender sender = new EventSender(connection, topic, framer)) {
      if (speed == null) {
        send(source, reader, sender);
      } else {
        play(source, sender, speed);
      }
      sender.flush();
      problems.say(
          "sent %s%s of %s to %s on %s"
              .formatted(
                  Text.count(sender.segments(), "segment"),
                  sender.captions() == 0 ? "" : " and " + Text.count(sender.captions(), "caption"),
                  Text.count(sender.streams(), "stream"),
                  topic,
                  connection.servers()));
    }
    return problems.finish();
  }

  private static void send(
      Consumer<Consumer<InputEvent>> source, EventReader reader, Consumer<InputEvent> sender) {
    long size = reader.isLive() ? Progress.UNKNOWN : reader.size();
    try (Progress progress = Progress.ofBytes("produce", size)) {
      source.accept(sender.andThen(event -> progress.advanceTo(reader.position())));
    }
  }

  private static void play(
      Consumer<Consumer<InputEvent>> source, Consumer<InputEvent> sender, double speed)
      throws InterruptedException {
    try (Progress progress = Progress.of("events sent", Progress.UNKNOWN)) {
      Pacer.play(source, speed, sender.andThen(event -> progress.advance(1)));
    }
  }

  private void read(
      EventReader reader, Pairing pairing, InputProblems problems, Consumer<InputEvent> sink) {
    TranscriptFeed feed =
        new TranscriptFeed(
            pairing,
            event -> {
              if (!(keepOpen && event instanceof InputEvent.End)) {
                sink.accept(event);
              }
            });
    reader.drain(item -> Optional.ofNullable(problems.eventOf(item)).ifPresent(feed));
    feed.finish();
  }
}
