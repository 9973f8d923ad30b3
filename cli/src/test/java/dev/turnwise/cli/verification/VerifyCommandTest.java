package dev.turnwise.cli.verification;

import static dev.turnwise.cli.Measurements.assertNear;
import static dev.turnwise.cli.Measurements.assertRefused;
import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.json;
import static dev.turnwise.cli.Measurements.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.cli.Call;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
  private static final String ARCHIVE =
      """
      ann-x-1 [ 3 4 ]
      ann-y-1 [ 4 3 ]
      bob-z-1 [ -4 3 ]
      """;
  private static final String TRIALS = "1 ann-x-1 ann-y-1\n0 ann-x-1 bob-z-1\n";

  @TempDir Path folder;

  private static Path voxCeleb(String file) {
    return SharedData.path("data/voxceleb1-test/" + file);
  }

  private static List<Object> onVoxCeleb() {
    return List.of(
        "verify",
        voxCeleb("xvectors.npy"),
        "--ids=" + voxCeleb("utterances.npy"),
        "--model=" + SharedData.path("data/models/ecapa-librispeech.json"));
  }

  private List<Object> on(String archive, String trials) throws IOException {
    return List.of(
        "verify",
        Files.writeString(folder.resolve("vectors.ark"), archive),
        "--trials=" + Files.writeString(folder.resolve("trials.txt"), trials));
  }

  private static JsonNode result(JsonNode json, String backend, String protocol) {
    return StreamSupport.stream(json.get("results").spliterator(), false)
        .filter(result -> result.get("backend").asText().equals(backend))
        .filter(result -> result.get("protocol").asText().equals(protocol))
        .findAny()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"veri_test2.txt", "multi_enroll_trials.txt"})
  void errorRatesAreThoseOfThePapersCode(String list) {
    JsonNode json = json(onVoxCeleb(), "--trials", voxCeleb(list));

    assertThat(SharedData.table("expected/verification.tsv"))
        .filteredOn(row -> row.get("trials").equals(list))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              JsonNode result = result(json, row.get("backend"), row.get("protocol"));
              assertNear(result, "eer", row.get("eer_percent"), 0.03);
              assertNear(result, "min_dcf", row.get("min_dcf"), 0.001);
            });
  }

  @Test
  void scoresAreThoseOfThePapersCode() throws IOException {
    Path file = folder.resolve("scores.tsv");
    call(onVoxCeleb(), "--trials", voxCeleb("multi_enroll_trials.txt"), "--scores", file)
        .succeeded();

    List<String> lines = Files.readAllLines(file);
    List<String> header = List.of(lines.get(0).split("\t"));
    List<Map<String, String>> expected = SharedData.table("expected/multi_enroll_scores.tsv");
    assertThat(expected).isNotEmpty();
    for (Map<String, String> row : expected) {
      String[] cells = lines.get(Integer.parseInt(row.get("line"))).split("\t");
      row.forEach(
          (column, value) ->
              assertThat(Double.parseDouble(cells[header.indexOf(column)]))
                  .as("%s of %s", column, row)
                  .isCloseTo(Double.parseDouble(value), within(0.001)));
    }
  }

  @Test
  void drawsThePapersProtocolsAndDrawsThemInTheReport() throws IOException {
    Path page = folder.resolve("report.html");
    List<Object> protocols = List.of("--protocols", "1:1,3:1,10:1,3:3", "--backends=csea,psda");

    JsonNode json = json(onVoxCeleb(), protocols, "--speakers", voxCeleb("speakers.npy"));

    assertThat(json.get("results")).hasSize(2 * 5);
    assertNear(result(json, "psda", "pooled"), "trials", "16000", 0);
    assertThat(result(json, "psda", "10,1").get("eer").asDouble())
        .isLessThan(result(json, "psda", "1,1").get("eer").asDouble());
    assertThat(json(onVoxCeleb(), protocols, "--report", page)).isEqualTo(json);
    assertThat(Files.readString(page))
        .contains("DET curves: Pooled", "DET curves: 3 enrolments, 3 tests", "Scores of psda")
        .doesNotContain("NaN", "://");
  }

  @Test
  void saysWhatRowsWithoutIdsCannotDo() {
    List<Object> rows = List.of("verify", voxCeleb("xvectors.npy"));

    Call drawn = call(rows, "--speakers", voxCeleb("speakers.npy"), "--protocols=1:1");

    assertThat(drawn.succeeded().err()).contains("may share a video; add --ids");
    assertRefused(call(rows, "--trials", voxCeleb("veri_test2.txt")), 1, "txt:1", "--ids");
  }

  @Test
  void findsKaldisIdsForVoxCelebsAndNeedsNoModel() throws IOException {
    Call call = call(on(ARCHIVE, "1 ann/x/1.wav ann/y/1.wav\n0 ann/x/1.wav bob/z/1.wav"));

    assertThat(call.succeeded().out().lines().map(line -> line.replaceAll(" +", " ")))
        .containsExactly(
            "backend protocol trials EER % minDCF EER threshold",
            "csea 1,1 2 0.000 0.0000 0.960",
            "csea pooled 2 0.000 0.0000 0.960",
            "cssa 1,1 2 0.000 0.0000 0.960",
            "cssa pooled 2 0.000 0.0000 0.960");
  }

  @Test
  void aProtocolWithOneKindOfTrialHasNoRatesButCountsInThePool() throws IOException {
    Path page = folder.resolve("report.html");

    Call call = call(on(ARCHIVE, TRIALS + "0 ann-x-1,ann-y-1 bob-z-1"), "--json", "--report", page);

    JsonNode json = parse(call.succeeded().out());
    assertThat(result(json, "csea", "2,1").get("eer").isNull()).isTrue();
    assertNear(result(json, "csea", "pooled"), "trials", "3", 0);
    assertThat(call.err()).contains("2,1 has no target trial");
    assertThat(Files.readString(page)).doesNotContain("NaN");
  }

  @Test
  void usersTextStaysTextInTheScoresAndTheReport() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            "{\"format\": 1, \"dimension\": 2, \"extractor\": \"<script>\"}");
    Path scores = folder.resolve("scores.tsv");
    Path page = folder.resolve("report.html");

    call(
            on("=A1 [ 1 0 ]\nb [ 0 1 ]\n", "=A1 b nontarget"),
            "--model",
            model,
            "--scores",
            scores,
            "--report",
            page)
        .succeeded();

    assertThat(scores).hasContent("line\tlabel\tenroll\ttest\tcsea\tcssa\n1\t0\t'=A1\tb\t0.0\t0.0");
    assertThat(Files.readString(page)).contains("&lt;script&gt;").doesNotContain("<script");
  }

  @Test
  void badDataNameTheirPlaceAndLeaveOldOutputsAlone() throws IOException {
    Path scores = Files.writeString(folder.resolve("scores.tsv"), "old");
    String keep = "--scores=" + scores;

    assertRefused(call(on(ARCHIVE, TRIALS + "1 ann-x-1 cat"), keep), 1, "trials.txt:3", "cat");
    assertThat(call(on(ARCHIVE.replace("[ 3 4", "[ 0 0"), TRIALS), keep))
        .matches(call -> call.status() == 1 && call.err().contains("every trial needs"));
    assertRefused(call(on(ARCHIVE + "cat [ 1 2 3 ]", TRIALS), keep), 1, "cat", "3 values");
    assertRefused(call(on(ARCHIVE + "bob-z-1 [ 1 2 ]", TRIALS), keep), 1, "its own");
    assertRefused(call(on(ARCHIVE + "cat [ 1", TRIALS), keep), 1, "vectors.ark");
    assertRefused(call(on(ARCHIVE, TRIALS), "--model=but-resnet101", keep), 1, "needs 256");
    assertRefused(call(on(ARCHIVE, "1 ann-x-1 ann-y-1")), 1, "both target and nontarget");
    assertRefused(
        call(on(ARCHIVE, TRIALS), "--scores", folder.resolve("trials.txt")), 1, "overwrite");
    assertRefused(call(on(ARCHIVE, TRIALS), "-o", folder.resolve("vectors.ark")), 1, "overwrite");
    assertThat(scores).hasContent("old");
  }

  @Test
  void aFailedEmbeddingThatNoTrialNamesDoesNoHarm() throws IOException {
    assertThat(json(on(ARCHIVE + "cat [ nan nan ]", TRIALS))).isEqualTo(json(on(ARCHIVE, TRIALS)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x.ark|cat-x-1 [ nan 1 ]|not-finite",
        "x.ark|cat-x-1 [ nan ]|not-finite",
        "x.ark|cat-x-1 [ 0 0 ]|zero-embedding",
        "x.csv|id,e0,e1~cat-x-1,oops,1|bad-field",
        "x.jsonl|{\"id\": \"cat-x-1\", \"embedding\": [null, null]}|not-finite",
        "x.jsonl|{\"id\": \"cat-x-1\", \"embedding\": null}|bad-field"
      })
  void aFailedEmbeddingCostsOnlyItsTrials(String name, String text, String reason)
      throws IOException {
    JsonNode clean = json(on(ARCHIVE, TRIALS));
    Path failed = Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    List<Object> rest = on(ARCHIVE, "0 cat/x/1.wav ann-x-1\n" + TRIALS).subList(1, 3);
    Path page = folder.resolve("report.html");

    Call call = call(List.of("verify", failed), rest, "--json", "--report", page);

    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err()).contains(name, "[" + reason + "]", "leave out 1 trial", "1 record");
    assertThat(parse(call.out()).get("results")).isEqualTo(clean.get("results"));
    assertNear(parse(call.out()), "trials_left_out", "1", 0);
    assertThat(Files.readString(page)).contains("leave out 1 trial");
  }

  @Test
  void aFailedEmbeddingIsNotDrawn() throws IOException {
    String archive = ARCHIVE + "bob-y-1 [ -3 4 ]\n";
    JsonNode clean = json(on(archive, "").subList(0, 2), "--protocols=1:1");

    Call call =
        call(on("ann-w-1 [ nan nan ]\n" + archive, "").subList(0, 2), "--protocols=1:1", "--json");

    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err()).contains("ann-w-1", "[not-finite]");
    assertThat(parse(call.out())).isEqualTo(clean);
  }

  @Test
  void refusesWrongCalls() throws IOException {
    List<Object> good = on(ARCHIVE, TRIALS);
    List<Object> noTrials = good.subList(0, 2);
    Path file = folder.resolve("out");

    assertRefused(call(noTrials), 2, "--trials", "--protocols");
    assertRefused(call(good, "--protocols=1:1"), 2, "either");
    assertRefused(call(noTrials, "--protocols=3,1"), 2, "ENROLMENTS:TESTS");
    assertRefused(call(noTrials, "--protocols=1:1", "--count=2000000"), 2, "--count");
    assertRefused(call(good, "--backends=psda"), 2, "needs a --model");
    assertRefused(call(good, "--model=absent.json"), 2, "absent.json");
    assertRefused(call(good, "--p-target=1"), 2, "--p-target");
    assertRefused(call(good, "--scores", file, "--report", file), 2, "same file");
  }
}
