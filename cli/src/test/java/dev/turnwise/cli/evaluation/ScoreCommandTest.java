package dev.turnwise.cli.evaluation;

import static dev.turnwise.cli.Measurements.assertNear;
import static dev.turnwise.cli.Measurements.assertRefused;
import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.json;
import static dev.turnwise.cli.Measurements.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.cli.Call;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
  @TempDir Path folder;

  /** Each turn is "recording start duration speaker". */
  private Path rttm(String name, String... turns) throws IOException {
    return Files.write(
        folder.resolve(name),
        List.of(turns).stream()
            .map(t -> t.replaceAll("(\\S+) (.+) (\\S+)", "SPEAKER $1 1 $2 <NA> <NA> $3 <NA> <NA>"))
            .toList());
  }

  /** The system has one recording right but for 2 s, lacks one, and has one too many. */
  private List<Object> lopsided() throws IOException {
    return List.of(
        "score",
        "--reference",
        rttm("a.rttm", "both 0 10 ann", "both 10 10 bob"),
        rttm("b.rttm", "lost 0 5 cat"),
        "--system",
        rttm("system.rttm", "both 0 12 x", "both 12 8 y", "extra 0 1 x"));
  }

  @Test
  void agreesWithDscoreOnAmi() {
    List<Object> ami =
        List.of(
            "score",
            "--reference=" + SharedData.path("data/scoring/ami-test.reference.rttm"),
            "--system=" + SharedData.path("data/scoring/ami-test.diart.rttm"),
            "--uem=" + SharedData.path("data/scoring/ami-test.uem"));
    JsonNode strict = json(ami);
    JsonNode lenient = json(ami, "--collar", 0.25, "--skip-overlap");

    List<Map<String, String>> rows = SharedData.table("expected/ami_scores.tsv");
    assertThat(rows).hasSize(strict.get("recordings").size() + 1);
    for (Map<String, String> row : rows) {
      String name = row.get("recording");
      String at = name.equals("all") ? "/all" : "/recordings/" + name;
      assertNear(strict.at(at), "der", row.get("der"), 0.01);
      assertNear(lenient.at(at), "der", row.get("der_collar_0.25_no_overlap"), 0.01);
      assertNear(strict.at(at), "jer", row.get("jer"), 0.1);
      assertNear(lenient.at(at), "jer", row.get("jer"), 0.1);
    }
  }

  @Test
  void reportsRecordingsThatOneSideLacks() throws IOException {
    Call call = call(lopsided()).succeeded();

    assertThat(call.out().lines().map(line -> line.replaceAll(" +", " ")))
        .containsExactly(
            "recording DER % missed false alarm confusion JER % speech s speakers found",
            "both 10.00 0.00 0.00 10.00 18.33 20.0 2 2",
            "extra 100.00 0.00 100.00 0.00 100.00 0.0 0 1 not in the reference",
            "lost 100.00 100.00 0.00 0.00 100.00 5.0 1 0 not in the system",
            "all 28.00 20.00 0.00 8.00 45.56 25.0 3 2");
    assertThat(call.err())
        .contains("system lacks 1 recording (lost)", "reference lacks 1 recording (extra)");
  }

  @Test
  void scoresWhatTheUemLacksWholeAndWhatOnlyItHasAsSilent() throws IOException {
    Path uem = Files.writeString(folder.resolve("uem"), "both 1 0 10\nextra 1 0 10\n");

    Call call = call(lopsided(), "--uem", uem, "--json").succeeded();

    JsonNode all = parse(call.out()).get("all");
    assertNear(all, "speech_seconds", "15", 0);
    assertNear(all, "der", "40", 0);
    assertThat(call.err()).contains("UEM lacks 1 recording (lost)", "counts as false alarm");
  }

  @Test
  void saysSoWhenARecordingIsInSeveralFiles() throws IOException {
    Path system = rttm("system.rttm", "talk 0 1 x");
    rttm("truth.rttm", "talk 0 1 ann");

    assertThat(call("score", "--reference", folder, "--system", system).succeeded().err())
        .contains("several files of the reference hold 1 recording (talk)");
  }

  @Test
  void namesStayTextInTheTableAndInJson() throws IOException {
    String name = "é\033[2J\u009b\"";
    Path file = rttm("a.rttm", name + " 0 1 ann");
    List<Object> score = List.of("score", "--reference", file, "--system", file);

    assertThat(call(score).succeeded().out()).contains("é").doesNotContain("\033", "\u009b");
    assertThat(json(score).get("recordings").fieldNames()).toIterable().containsExactly("é_[2J_\"");
  }

  @Test
  void writesToAFileButNeverOverAnInput() throws IOException {
    Path results = folder.resolve("results.json");

    assertThat(call(lopsided(), "--json", "-o", results).succeeded().out()).isEmpty();
    assertNear(parse(Files.readString(results)).get("all"), "speaker_count_error", "0.5", 0);
    assertRefused(call(lopsided(), "-o", folder.resolve("b.rttm")), 1, "overwrite the input");
    assertRefused(call(lopsided(), "-o", folder.resolve("system.rttm")), 1, "overwrite the input");
  }

  @Test
  void refusesWhatCannotBeScored() throws IOException {
    Path good = rttm("good.rttm", "talk 0 1 ann");
    Path bad = rttm("bad.rttm", "talk 0 1 ann", "talk 2 -1 ann");

    assertRefused(call("score", "--reference", good, "--system", bad), 1, "bad.rttm:2");
    assertRefused(call("score", "--reference", rttm("empty"), "--system", good), 1, "no SPEAKER");
    assertRefused(call("score", "--reference", "absent.rttm", "--system", good), 1, "absent.rttm");
    assertRefused(call(lopsided(), "--collar", "-1"), 2, "--collar");
    assertRefused(call(lopsided(), "--collar", "NaN"), 2, "--collar");
    assertRefused(call("score", "--reference", good), 2, "--system");
  }
}
