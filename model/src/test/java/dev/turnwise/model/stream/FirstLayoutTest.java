package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A stream that release 0.1.0 saved after 66 events. Ada, who is enrolled, had spoken for 12 s, the
 * second voice for 46 s, and the third for 2 s, too briefly to have a block.
 */
class FirstLayoutTest {
  private final Studio studio = new Studio(Diarizer.builder());

  private static byte[] saved(String name) throws IOException {
    try (InputStream in = FirstLayoutTest.class.getResourceAsStream("/fixtures/layout-1/" + name)) {
      return in.readAllBytes();
    }
  }

  @BeforeEach
  void restore() throws IOException {
    for (int key = 0; key <= 2; key++) {
      studio.store.put(key, Block.fromBytes(saved("block-" + key + ".bin")));
    }
    StreamState state = StreamState.fromBytes(saved("state.bin"));
    studio.stream = Diarizer.builder().build().resume(Studio.STREAM, state, studio.store);
    studio.now = 60;
  }

  @Test
  void speakersNumbersNamesAndSeqGoOn() {
    Summary summary = studio.speak(2, 5).speak(3, 5).speak(1, 5).speak(4, 5).end();

    assertThat(studio.labels().stream().distinct()).containsExactly("spk2", "spk3", "Ada", "spk4");
    assertThat(studio.merges()).isEmpty();
    assertThat(studio.out)
        .map(OutputEvent::seq)
        .isEqualTo(LongStream.range(66, 66 + studio.out.size()).boxed().toList());
    assertThat(summary.speakers())
        .containsExactlyInAnyOrder(
            new Summary.Speaker("Ada", 17.25, null),
            new Summary.Speaker("spk2", 51, null),
            new Summary.Speaker("spk3", 7, null),
            new Summary.Speaker("spk4", 5.25, null));
  }

  @Test
  void aStreamThatIsSavedAgainHalfUpgradedKeepsItsSilentSpeakers() {
    studio.speak(2, 1).restart(Diarizer.builder()).speak(2, 4).speak(3, 5).speak(1, 5);

    assertThat(studio.labels().stream().distinct()).containsExactly("spk2", "spk3", "Ada");
    assertThat(studio.merges()).isEmpty();
  }
}
