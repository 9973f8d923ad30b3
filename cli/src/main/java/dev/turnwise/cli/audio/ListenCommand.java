package dev.turnwise.cli.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.cli.client.EventSender;
import dev.turnwise.cli.client.TopicName;
import dev.turnwise.cli.internal.audio.AudioOptions;
import dev.turnwise.cli.internal.audio.Cutting;
import dev.turnwise.cli.local.StopSignal;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.kafka.KafkaCluster;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaOptions;
import dev.turnwise.job.kafka.RegistryOptions;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.registry.Framer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code turnwise listen}: live audio in, segments to the input topic. */
@Command(
    name = "listen",
    description = "Follow live audio, and send its segments to the input topic.",
    footer = {
      "%nExamples:",
      "  turnwise listen news=https://example.org/news.mp3 tv=https://example.org/tv.m3u8",
      "  arecord -f S16_LE -r 16000 | turnwise listen studio=-"
    })
@Internal
public final class ListenCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "NAME=URL",
      description = "A stream's name, and anything that ffmpeg opens; - is standard input.")
  private List<String> arguments = new ArrayList<>();

  @Mixin private KafkaOptions kafka;
  @Mixin private RegistryOptions.WithFormat wire;

  @Option(
      names = "--input-topic",
      paramLabel = "TOPIC",
      converter = TopicName.class,
      description = "The topic to send to, created if it is missing. Default: ${DEFAULT-VALUE}.")
  private String topic = Topics.DEFAULT_INPUT;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description =
          "Reconnect to a source that sends nothing for so many seconds. Default: ${DEFAULT-VALUE}.")
  private int timeout = 30;

  @Mixin private WindowOptions windows;
  @Mixin private AudioOptions audio;

  @Override
  public Integer call() throws InterruptedException {
    List<Source> sources = sources();
    Cutting cutting = audio.sliding(windows.window, windows.hop);
    Framer framer = wire.register(topic, Framer.Events.INPUT);
    KafkaConnection connection = kafka.connection();
    try (Extractor extractor = audio.networks().load()) {
      try (KafkaCluster cluster = KafkaCluster.connect(connection)) {
        cluster.createTopics(List.of(topic), Topics.DEFAULT_PARTITIONS);
      }
      Map<String, Double> sent = sentUntil(connection, sources, cutting);
      try (EventSender sender = new EventSender(connection, topic, framer);
          StopSignal stop = new StopSignal()) {
        List<Listener> listeners = new ArrayList<>();
        for (Source source : sources) {
          double since = sent.getOrDefault(source.name(), 0.0);
          Outlet outlet =
              new Outlet(source.name(), cutting, extractor, event -> send(event, sender), since);
          listeners.add(new Listener(source, outlet, this::say));
        }
        boolean allWell =
            Listeners.follow(
                listeners, extractor, cutting.windowing(), Duration.ofSeconds(timeout), stop);
        sender.flush();
        say(
            "sent %s to %s on %s"
                .formatted(Text.count(sender.segments(), "segment"), topic, connection.servers()));
        return allWell || stop.await(Duration.ZERO) ? 0 : 1;
      }
    }
  }

  private List<Source> sources() {
    if (timeout < 1) {
      throw new ParameterException(
          command.commandLine(), "--timeout is " + timeout + "; give 1 or more");
    }
    try {
      return Source.parse(arguments);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), String.valueOf(e.getMessage()));
    }
  }

  private Map<String, Double> sentUntil(
      KafkaConnection connection, List<Source> sources, Cutting cutting) {
    try {
      Set<String> names = sources.stream().map(Source::name).collect(Collectors.toSet());
      return SentTimes.read(connection, topic, wire.decoder(), names, cutting);
    } catch (BadInputException e) {
      say("the input topic cannot be read, so the clocks begin at the present: " + e.getMessage());
      return Map.of();
    }
  }

  private synchronized void send(InputEvent event, EventSender sender) {
    sender.accept(event);
  }

  private void say(String message) {
    command.commandLine().getErr().println("turnwise: " + Text.line(message));
  }
}
