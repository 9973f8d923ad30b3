package dev.turnwise.cli.watch;

import dev.turnwise.cli.client.TopicFollower;
import dev.turnwise.cli.client.TopicFollower.State;
import dev.turnwise.cli.client.TopicName;
import dev.turnwise.cli.terminal.Terminal;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.kafka.KafkaCluster;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaOptions;
import dev.turnwise.job.kafka.RegistryOptions;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.registry.FramedDecoder;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "watch",
    description = {
      "Follow the output topic as a live timeline.",
      "Piped, it prints a line for each event. Ctrl-C stops it."
    },
    footer = {
      "%nExamples:",
      "  turnwise watch",
      "  turnwise watch --stream news-1 --start-from earliest --no-follow | grep turn"
    })
@Internal
public final class WatchCommand implements Callable<Integer> {
  private enum Start {
    RECENT(50_000),
    EARLIEST(Long.MAX_VALUE),
    LATEST(0);

    final long records;

    Start(long records) {
      this.records = records;
    }
  }

  @Spec private CommandSpec spec;
  @Mixin private KafkaOptions kafka;
  @Mixin private RegistryOptions wire;

  @Option(
      names = "--output-topic",
      paramLabel = "TOPIC",
      converter = TopicName.class,
      description = "The topic to follow. Default: ${DEFAULT-VALUE}.")
  private String topic = Topics.DEFAULT_OUTPUT;

  @Option(names = "--stream", paramLabel = "NAME", description = "Show only this one. May repeat.")
  private Set<String> streams = new HashSet<>();

  @Option(
      names = "--start-from",
      paramLabel = "WHERE",
      description = "earliest, latest or recent (the default): 50,000 records back in a partition.")
  private Start start = Start.RECENT;

  @Option(
      names = "--span",
      paramLabel = "S",
      description = "Seconds that the timeline shows. Default: ${DEFAULT-VALUE}.")
  private int span = 120;

  @Option(names = "--no-follow", description = "Print a line for each event so far, and stop.")
  private boolean noFollow;

  @Override
  public Integer call() {
    if (span < 1) {
      throw new ParameterException(spec.commandLine(), "--span is " + span + "; give 1 or more");
    }
    FramedDecoder decoder = wire.decoder();
    KafkaConnection connection = kafka.connection();
    KafkaCluster.connect(connection).close();
    try (TopicFollower follower = new TopicFollower(connection, topic, start.records)) {
      EventFeed feed = new EventFeed(follower, decoder, !noFollow);
      if (Terminal.showsOutput() && !noFollow) {
        drawBoard(feed, connection);
      } else {
        printLines(feed, connection);
      }
    }
    return ExitCode.OK;
  }

  private void drawBoard(EventFeed feed, KafkaConnection connection) {
    Board board = new Board(span, Terminal.hasColor());
    try (Screen screen = Screen.open(spec.commandLine().getOut())) {
      while (!Thread.currentThread().isInterrupted()) {
        poll(feed, board);
        screen.refresh(size -> board.lines(status(feed, connection), size));
      }
    }
  }

  private void printLines(EventFeed feed, KafkaConnection connection) {
    PrintWriter out = spec.commandLine().getOut();
    if (noFollow && feed.records().state() != State.FOLLOWING) {
      throw new BadInputException(
          connection, "the topic " + topic + " cannot be found; check --output-topic");
    }
    String told = "";
    do {
      poll(feed, event -> out.println(EventLine.of(event)));
      out.flush();
      String status = status(feed, connection);
      if (!status.equals(told)) {
        spec.commandLine().getErr().println("turnwise: " + Text.line(status));
        told = status;
      }
    } while (!(noFollow && feed.records().hasCaughtUp()));
  }

  private void poll(EventFeed feed, Consumer<OutputEvent> sink) {
    feed.poll(
        event -> {
          if (streams.isEmpty() || streams.contains(event.stream())) {
            sink.accept(event);
          }
        });
  }

  private String status(EventFeed feed, KafkaConnection connection) {
    return switch (feed.records().state()) {
      case NO_BROKER -> connection + " does not answer; still trying";
      case NO_TOPIC -> "waiting for the topic " + topic + ", which turnwise run creates";
      case FOLLOWING ->
          feed.trouble(topic).orElse("watching " + topic + " on " + connection.servers());
    };
  }
}
