package dev.turnwise.cli;

import static dev.turnwise.cli.Measurements.assertNear;
import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.events;
import static dev.turnwise.cli.Measurements.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds {@code diarize} and {@code score} to other programs' results on six real recordings. */
class AccuracyTest {
  private static final String MEETING = "ES2005a";

  @TempDir Path folder;

  /** The call for a method such as {@code vb/psda}, {@code refine} or {@code offline}. */
  private static List<Object> diarize(String method) {
    List<Object> call = new ArrayList<>(List.of("diarize", SharedData.path("data/diarization")));
    String[] parts = method.split("/");
    if (parts.length > 1) {
      call.addAll(List.of("--model", SharedData.path("data/models/resnet101.json")));
      call.addAll(List.of("--algorithm", parts[0], "--backend", parts[1]));
    } else if (method.equals("offline")) {
      call.add("--offline");
    }
    return call;
  }

  @ParameterizedTest
  @CsvSource({
    "greedy/csea, 0.999",
    "greedy/cssa, 0.999",
    "greedy/sph-plda, 0.999",
    "greedy/psda, 0.999",
    "vb/sph-plda, 0.999",
    "vb/psda, 0.999",
    "refine, 0.99",
    "offline, 0.99"
  })
  void labelsAreTheExpectedOnes(String method, double share) {
    List<OutputEvent> events = events(diarize(method));

    int same = 0;
    int all = 0;
    for (String recording : SharedData.RECORDINGS) {
      List<Map<String, String>> rows = expectedLabels(method, recording);
      List<Label> labels = select(events, Label.class, recording);
      assertThat(labels).hasSameSizeAs(rows);
      for (int i = 0; i < rows.size(); i++) {
        assertThat(labels.get(i).start()).isEqualTo(time(rows, i, "start"));
        same +=
            labels
                    .get(i)
                    .speaker()
                    .equals("spk" + rows.get(i).get(method.equals("refine") ? "immediate" : method))
                ? 1
                : 0;
      }
      all += rows.size();
    }
    assertThat(same / (double) all).isGreaterThanOrEqualTo(share);
  }

  @Test
  void refinesTurnsAreThePrototypesSettledLabels() {
    List<OutputEvent> events = events(diarize("refine"));

    int same = 0;
    int all = 0;
    for (String recording : SharedData.RECORDINGS) {
      NavigableMap<Double, String> speakerFrom = new TreeMap<>();
      select(events, Turn.class, recording).forEach(t -> speakerFrom.put(t.start(), t.speaker()));
      List<Map<String, String>> rows = expectedLabels("refine", recording);
      for (int i = 0; i < rows.size(); i++) {
        String speaker = speakerFrom.floorEntry(middleOfOwnSpan(rows, i)).getValue();
        same += speaker.equals("spk" + rows.get(i).get("settled")) ? 1 : 0;
      }
      all += rows.size();
    }
    assertThat(same / (double) all).isGreaterThanOrEqualTo(0.99);
  }

  @Test
  void scoresOfTheRttmAreThoseOfDscore() {
    Path truth = SharedData.path("data/diarization");
    Path rttm = folder.resolve("system.rttm");
    List<Object> score = List.of("score", "--system", rttm, "--collar=0.25", "--skip-overlap");
    List<Path> broadcasts =
        SharedData.RECORDINGS.stream()
            .filter(name -> !name.equals(MEETING))
            .map(name -> truth.resolve(name + ".rttm"))
            .toList();
    List<Map<String, String>> rows = new ArrayList<>(SharedData.table("expected/diarization.tsv"));
    rows.removeIf(row -> row.get("algorithm").equals("refine"));
    rows.addAll(SharedData.table("expected/refine/diarization.tsv"));
    assertThat(rows).map(row -> row.get("algorithm")).contains("vb/psda", "refine", "offline");

    for (Map<String, String> row : rows) {
      List<Object> segments =
          row.get("hop").equals("0.96")
              ? List.of("--segments", truth.resolve("segments-hop-0.96"))
              : List.of();
      call(diarize(row.get("algorithm")), segments, "-o", rttm).succeeded();
      JsonNode ofAll = json(score, "--reference", truth);

      boolean refine = !row.get("algorithm").contains("/");
      double tolerance = refine ? 0.3 : 0.05;
      if (!refine) {
        JsonNode ofBroadcasts = json(score, "--reference", broadcasts);
        assertNear(ofBroadcasts.get("all"), "der", row.get("der_voxconverse"), tolerance);
      }
      assertNear(ofAll.at("/recordings/" + MEETING), "der", row.get("der_" + MEETING), tolerance);
      assertNear(ofAll.get("all"), "der", row.get("der_all"), tolerance);
      assertNear(ofAll.get("all"), "jer", row.get("jer_all"), refine ? 1 : 0.2);
    }
  }

  private static List<Map<String, String>> expectedLabels(String method, String recording) {
    return SharedData.table(
        (method.contains("/") ? "expected/labels/" : "expected/refine/") + recording + ".tsv");
  }

  private static <T> List<T> select(List<OutputEvent> events, Class<T> type, String stream) {
    return events.stream()
        .filter(event -> type.isInstance(event) && event.stream().equals(stream))
        .map(type::cast)
        .toList();
  }

  /** A segment owns the time between the middles of its overlaps with its neighbours. */
  private static double middleOfOwnSpan(List<Map<String, String>> rows, int i) {
    double from = time(rows, i, "start");
    double to = time(rows, i, "end");
    if (i > 0) {
      from = Math.max(from, (from + time(rows, i - 1, "end")) / 2);
    }
    if (i + 1 < rows.size()) {
      to = Math.min(to, (to + time(rows, i + 1, "start")) / 2);
    }
    return (from + to) / 2;
  }

  private static double time(List<Map<String, String>> rows, int i, String column) {
    return Double.parseDouble(rows.get(i).get(column));
  }
}
