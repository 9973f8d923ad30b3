package dev.turnwise.cli.diarize;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private static final int STREAMS = 12;
  private static final Diarizer DIARIZER = Diarizer.builder().build();

  @TempDir Path folder;

  /** Streams are interleaved in runs of 50 segments. The first ends halfway, and begins again. */
  private static List<InputEvent> input() {
    SimulatedVoices voices = new SimulatedVoices(64, 7);
    var streams =
        IntStream.range(0, STREAMS).mapToObj(n -> voices.conversation("s" + n, 3, 200)).toList();
    List<InputEvent> events = new ArrayList<>();
    for (int from = 0; from < 200; from += 50) {
      for (var stream : streams) {
        events.addAll(stream.subList(from, from + 50));
      }
      if (from == 50) {
        events.add(new End("s0"));
      }
    }
    IntStream.range(0, STREAMS).forEach(n -> events.add(new End("s" + n)));
    return events;
  }

  private static List<OutputEvent> oneAtATime(List<InputEvent> input) {
    Map<String, StreamDiarizer> streams = new HashMap<>();
    List<OutputEvent> output = new ArrayList<>();
    for (InputEvent event : input) {
      streams.computeIfAbsent(event.stream(), DIARIZER::open).accept(event, output::add);
      streams.values().removeIf(StreamDiarizer::hasEnded);
    }
    return output;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void anyNumberOfThreadsGivesTheEventsOfOneInTheSameOrder(int threads) throws IOException {
    EventEncoder encoder = new EventEncoder();
    Path file =
        Files.write(
            folder.resolve("in.jsonl"),
            input().stream().map(event -> new String(encoder.encode(event), UTF_8)).toList());
    List<OutputEvent> output = new ArrayList<>();
    List<Long> positions = new ArrayList<>();
    new Pipeline(
            DIARIZER, new EventReader(Inputs.list(List.of(file.toString())), Timing.OWN), threads)
        .run(outcome -> output.addAll(outcome.events()), positions::add);
    assertThat(output).isEqualTo(oneAtATime(input()));
    assertThat(positions).hasSizeGreaterThan(2).isSorted().endsWith(Files.size(file));
  }

  @Test
  void streamsOverTheBudgetWaitOnDiskAndNoEventChanges() {
    List<OutputEvent> output = new ArrayList<>();
    int mostOnDisk = 0;
    try (OpenStreams streams = new OpenStreams(DIARIZER, 0)) {
      for (InputEvent event : input()) {
        output.addAll(streams.accept(new Item.Event("", event)).events());
        mostOnDisk = Math.max(mostOnDisk, streams.parked().count());
      }
      assertThat(streams.parked().count()).isZero();
    }
    assertThat(mostOnDisk).isEqualTo(STREAMS - 1);
    assertThat(output).isEqualTo(oneAtATime(input()));
  }

  @ParameterizedTest
  @CsvSource({"64, 0", "4096, 11"})
  void theBudgetCountsBytesAndNotStreams(int dimension, int parked) {
    SimulatedVoices voices = new SimulatedVoices(dimension, 7);
    try (OpenStreams streams = new OpenStreams(DIARIZER, 1 << 20)) {
      for (int n = 0; n < STREAMS; n++) {
        voices.conversation("s" + n, 3, 100).forEach(e -> streams.accept(new Item.Event("", e)));
      }
      assertThat(streams.parked().count()).isEqualTo(parked);
    }
  }

  @Test
  void theScratchFileStaysSmallWhileStreamsGoInAndOut() {
    // Each stream's state is larger than the buffer that copies it.
    SimulatedVoices voices = new SimulatedVoices(1024, 7);
    var talks = IntStream.range(0, 4).mapToObj(n -> voices.conversation("s" + n, 1, 400)).toList();
    List<InputEvent> input = new ArrayList<>();
    IntStream.range(0, 400).forEach(i -> talks.forEach(talk -> input.add(talk.get(i))));
    List<OutputEvent> output = new ArrayList<>();
    try (OpenStreams streams = new OpenStreams(DIARIZER, 0)) {
      for (InputEvent event : input) {
        output.addAll(streams.accept(new Item.Event("", event)).events());
        // Four streams of 200 KB, twice over.
        assertThat(streams.parked().fileBytes()).isLessThan(1_600_000);
      }
    }
    assertThat(output).isEqualTo(oneAtATime(input));
  }
}
