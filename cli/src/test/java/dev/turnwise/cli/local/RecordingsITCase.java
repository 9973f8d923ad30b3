package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedTraffic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingsITCase {
  @ParameterizedTest
  @ValueSource(strings = {"refine", "vb"})
  void theJobSaysWhatDiarizeSays(String algorithm, @TempDir Path folder) {
    Path recordings = SharedData.path("data/diarization");
    List<Object> options =
        List.of("--model", SharedData.path("data/models/resnet101.json"), "--algorithm", algorithm);
    Map<String, List<String>> expected = Broadcasts.diarize(recordings, options);
    assertThat(expected).containsOnlyKeys(SharedData.RECORDINGS);

    try (TopicClient client = TopicClient.onSharedBroker();
        Child run =
            Child.run(folder, client.options(), options, "--parallelism", 2, "--flush-after", 0)) {
      client.send(SimulatedTraffic.interleave(streams(recordings), new Random(1)));
      client.awaitSummaries(expected.size());
      run.stop();
      client.assertWholeOutputIs(expected);
      assertThat(client.rejected()).isEmpty();
    }
  }

  private static Collection<List<InputEvent>> streams(Path recordings) {
    List<InputEvent> events = new ArrayList<>();
    new EventReader(Inputs.list(List.of(recordings.toString())), Timing.OWN)
        .drain(item -> events.add(((Item.Event) item).event()));
    return events.stream().collect(Collectors.groupingBy(InputEvent::stream)).values();
  }
}
