package dev.turnwise.cli.demo;

import static dev.turnwise.cli.Call.turnwise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DemoITCase {
  @TempDir private Path folder;

  @Test
  void withNoInputItSimulatesTrainsAndFindsTheSpeakers() {
    Call demo =
        turnwise("demo", "--save", folder, "--report", folder.resolve("demo.html")).succeeded();

    assertThat(demo.err()).contains("simulated", "batch job");
    assertThat(demo.out())
        .containsPattern("interview: 2 speakers found, 2 in truth; DER \\d\\.\\d%")
        .containsPattern("news: 4 speakers found, 4 in truth; DER \\d\\.\\d%")
        .containsPattern("phone-in: 6 speakers found, 6 in truth; DER \\d\\.\\d%")
        .doesNotContain("\033");
    Path events = folder.resolve("shows.jsonl");
    assertThat(
            turnwise("diarize", events, "--model", folder.resolve("model.json")).succeeded().out())
        .contains("SPEAKER phone-in", "spk6");
  }

  @Test
  void realRecordingsGiveThePageThatDiarizeGives() {
    Path data = SharedData.path("data/diarization");
    Path model = SharedData.path("data/models/resnet101.json");
    Path streamed = folder.resolve("demo.html");
    Path direct = folder.resolve("diarize.html");

    Call demo = turnwise("demo", data, "--model", model, "--reference", data, "--report", streamed);
    turnwise("diarize", data, "--model", model, "--reference", data, "--report", direct)
        .succeeded();

    assertThat(demo.succeeded().out()).contains(SharedData.RECORDINGS);
    assertThat(streamed).hasSameBinaryContentAs(direct);
  }

  @Test
  void rejectionsAreToldAndTheRestGoesOn() throws IOException {
    String events =
        """
        {"stream": "a", "start": 0, "end": 1, "embedding": [1, 2]}
        {"stream": "a", "start": 1, "end": 2, "embedding": [1, 2, 3]}
        {"stream": "all bad", "start": 0, "end": 1, "embedding": [0, 0]}
        {"type": "end", "stream": "never begun"}
        {"type": "forget", "stream": "silent", "speaker": "Ann"}
        {"type": "configure", "stream": "capped", "max_speakers": 2}
        {"type": "enroll", "stream": "enrolled", "speaker": "Ann", "embedding": [1]}
        """;
    Call demo = turnwise("demo", Files.writeString(folder.resolve("talk.jsonl"), events));

    assertThat(demo.status()).isEqualTo(1);
    assertThat(demo.err()).contains("talk.jsonl:3: ", "stream a: ", "rejected 2 records");
    assertThat(demo.out()).contains("a: 1 speaker");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--algorithm refine --backend psda",
        "--backend full-plda",
        "--hop 1",
        "x --seed 2"
      })
  void aWrongCallIsRefusedBeforeAnythingStarts(String options) {
    Call demo = turnwise((Object[]) ("demo " + options).split(" "));

    assertThat(demo.status()).isEqualTo(2);
    assertThat(demo.err()).hasLineCount(1);
  }
}
