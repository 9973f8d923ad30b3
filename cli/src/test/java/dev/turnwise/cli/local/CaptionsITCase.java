package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.cli.Meeting;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import dev.turnwise.formats.transcript.Transcript;
import dev.turnwise.formats.transcript.Transcripts;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedTraffic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real meeting's words through the real job. */
@Tag("slow")
class CaptionsITCase {
  @TempDir private Path folder;

  @Test
  void earlyOrLateAndAcrossAKillTheWordsGetTheFilesSpeakers() throws IOException {
    List<List<InputEvent>> streams =
        List.of(
            meeting("early", time -> -20),
            meeting("prompt", time -> 0),
            meeting("late", time -> 60),
            meeting("drifting", time -> 20 + 40 * Math.sin(time / 45)));
    Broadcasts load =
        Broadcasts.of(folder, SimulatedTraffic.interleave(streams, new Random(1)), List.of());
    List<String> fromFile =
        Meeting.speakers(
            Meeting.call("diarize", "--transcript", Meeting.words(), "--format", "jsonl")
                .out()
                .lines()
                .toList());

    try (TopicClient client = TopicClient.onSharedBroker()) {
      Object[] options = {client.options(), "--flush-after", 0, "--checkpoint-interval", "200ms"};
      List<Object> broker = client.options().subList(0, 2);
      try (Child run = Child.run(folder, options)) {
        client.sendAndMeanwhile(load.part(0, 2), run::kill);
      }
      try (Child run = Child.run(folder, options)) {
        client.send(load.part(1, 2));
        Call produced =
            Meeting.call(
                "produce",
                Child.flatten(
                    broker,
                    "--input-topic",
                    client.topics().input(),
                    "--transcript",
                    Meeting.words()));
        assertThat(produced.err()).containsPattern("285 segments and \\d+ captions");
        client.awaitSummaries(streams.size() + 1);
        run.stop();
      }
      client.readToEnd();

      assertThat(fromFile).hasSize(747);
      assertThat(client.output()).containsAllEntriesOf(load.expected()).containsKey(Meeting.NAME);
      client
          .output()
          .forEach(
              (name, events) -> assertThat(Meeting.speakers(events)).as(name).isEqualTo(fromFile));
      assertThat(
              Call.turnwise(
                      Child.flatten(
                          "watch",
                          "--no-follow",
                          broker,
                          "--output-topic",
                          client.topics().output()))
                  .out())
          .contains("late\tcaption\t0.080\t");
    }
  }

  /** Each caption comes so many seconds after the segment that ends with it. */
  private static List<InputEvent> meeting(String name, DoubleUnaryOperator delay) {
    List<InputEvent> events = new ArrayList<>();
    Inputs inputs =
        Inputs.list(List.of(SharedData.path("data/diarization/ES2005a.ark").toString()));
    Location segments = Location.of(SharedData.path("data/diarization/segments-hop-0.96"));
    new EventReader(inputs, new Timing(segments, null), null, name)
        .drain(
            item -> {
              if (item instanceof Item.Event read && read.event() instanceof Segment segment) {
                events.add(segment);
              }
            });
    Transcript transcript =
        new Transcripts(List.of(Meeting.words()), null, note -> {}).take(name, Set::of);
    double latest = Double.NEGATIVE_INFINITY;
    for (Caption caption : transcript.captions(name)) {
      latest = Math.max(latest, caption.end() + delay.applyAsDouble(caption.end()));
      double due = latest;
      int next = 0;
      while (next < events.size() && !(events.get(next) instanceof Segment s && s.end() > due)) {
        next++;
      }
      events.add(next, caption);
    }
    events.add(new InputEvent.End(name));
    return events;
  }
}
