package dev.turnwise.cli.evaluation;

import static dev.turnwise.cli.Measurements.assertNear;
import static dev.turnwise.cli.Measurements.assertRefused;
import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.json;
import static dev.turnwise.cli.Measurements.write;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.cli.Call;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.rttm.RttmWriter;
import dev.turnwise.model.Model;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuneCommandTest {
  private final SimulatedVoices voices = new SimulatedVoices(32, 5);

  @TempDir Path folder;
  private Path events;
  private Path truth;
  private Path tuned;

  /** Two interleaved streams, in which four speakers take turns of 8 s. */
  @BeforeEach
  void simulate() throws IOException {
    List<Segment> segments = new ArrayList<>();
    StringBuilder rttm = new StringBuilder();
    RttmWriter writer = new RttmWriter(rttm, false);
    for (int second = 0; second < 96; second++) {
      for (String stream : List.of("morning show", "news")) {
        int speaker = stream.length() + second / 8 % 4;
        segments.add(new Segment(stream, second, second + 1, voices.embedding(speaker)));
        writer.write(stream, new SpeakerTurn(second, second + 1, "voice" + speaker));
      }
    }
    events = write(folder.resolve("events.jsonl"), segments);
    truth = Files.writeString(folder.resolve("truth.rttm"), rttm);
    tuned = folder.resolve("tuned.json");
  }

  private List<Object> tune() {
    return List.of("tune", events, "--reference", truth);
  }

  @ParameterizedTest
  @CsvSource({
    "--algorithm=refine, refine, 0.9",
    "--offline, refine, 0.9",
    "--backend=psda, vb/psda, 40",
    "--backend=csea, greedy/csea, 0.95"
  })
  void writesAModelWithWhichDiarizeGivesTheLeastDer(String method, String key, double bad) {
    Model before =
        voices.model().toBuilder().threshold(key, bad).threshold("vb/sph-plda", 7).build();
    Path model = folder.resolve("model.json");
    Path rttm = folder.resolve("system.rttm");
    ModelFile.write(before, model);

    JsonNode result = json(tune(), method, "--model", model, "-o", tuned);

    double der = result.get("der").asDouble();
    assertThat(der).isLessThan(10).isLessThan(result.at("/before/der").asDouble());
    assertThat(result.get("curve")).allMatch(point -> point.get("der").asDouble() >= der);
    Model after = before.toBuilder().threshold(key, result.get("threshold").asDouble()).build();
    assertThat(tuned).hasContent(ModelFile.toJson(after));
    call("diarize", events, method, "--model", tuned, "-o", rttm).succeeded();
    assertNear(
        json("score", "--reference", truth, "--system", rttm).get("all"), "der", "" + der, 0);
  }

  @Test
  void tunesACosineWithoutAModelAndShowsTheCurve() {
    Call call = call(tune(), "--backend=cssa", "-o", tuned).succeeded();

    assertThat(call.out()).contains("█", " best\n", " before\n", "best threshold for greedy/cssa");
    assertThat(ModelFile.read(tuned).dimension()).isEqualTo(32);
    assertThat(ModelFile.read(tuned).thresholds()).containsOnlyKeys("greedy/cssa");
  }

  @Test
  void tellsOfEachProblemOnceAndGoesOn() throws IOException {
    String clean = call(tune()).succeeded().out();
    Files.writeString(truth, "SPEAKER lost 1 0 9 <NA> <NA> ann <NA> <NA>\n", APPEND);
    Files.writeString(
        events,
        """
        {"stream": "news", "start": 96, "end": 97, "embedding": [1, 2]}
        {"stream": "extra", "start": 0, "end": 1, "embedding": [1, 2]}
        """,
        APPEND);

    Call call = call(tune(), "-o", tuned);

    assertThat(call.out()).isEqualTo(clean);
    assertThat(call.err()).containsOnlyOnce("events.jsonl:193").contains("(lost)", "(extra)");
    assertThat(call.status()).isEqualTo(1);
    assertThat(tuned).exists();
  }

  @Test
  void refusesWhatCannotBeTuned() throws IOException {
    Path other = Files.writeString(folder.resolve("b.rttm"), "SPEAKER b 1 0 9 <NA> <NA> ann <NA>");
    Path model = folder.resolve("model.json");
    ModelFile.write(voices.model(), model);

    assertRefused(call("tune", events, "--reference", other, "-o", tuned), 1, "(b)", "news");
    assertRefused(call(tune(), "--collar=5", "-o", tuned), 1, "no speech is left");
    assertRefused(call(tune(), "--model", model, "-o", model), 1, "overwrite");
    assertRefused(call(tune(), "-o", truth), 1, "overwrite");
    assertRefused(call(tune(), "--algorithm=vb"), 2, "--model");
    assertThat(tuned).doesNotExist();
  }
}
