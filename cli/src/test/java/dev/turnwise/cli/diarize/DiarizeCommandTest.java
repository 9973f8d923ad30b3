package dev.turnwise.cli.diarize;

import static dev.turnwise.cli.Call.turnwise;
import static dev.turnwise.testing.EmbeddingBytes.npy;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiarizeCommandTest {
  private static final float[] ANNA = {1, 0, 0};
  private static final float[] BOB = {0, 1, 0};
  private static final String TURNS =
      """
      SPEAKER talk 1 0.000 10.000 <NA> <NA> spk1 <NA> <NA>
      SPEAKER talk 1 10.000 10.000 <NA> <NA> spk2 <NA> <NA>
      """;

  private static final String READ =
      "turnwise: read 1 stream, 20 segments of 3 dimensions; windows of 1 s at a hop of 1 s\n";

  @TempDir Path folder;

  private static List<InputEvent> talk() {
    return new ArrayList<>(
        IntStream.range(0, 20)
            .mapToObj(n -> new Segment("talk", n, n + 1, n < 10 ? ANNA : BOB))
            .toList());
  }

  private Path write(String name, List<? extends InputEvent> events) throws IOException {
    EventEncoder encoder = new EventEncoder();
    return Files.write(
        folder.resolve(name),
        events.stream().map(event -> new String(encoder.encode(event), UTF_8)).toList());
  }

  @Test
  void writesRttmOrEventsToStandardOutputOrAFile() throws IOException {
    float[][] rows =
        IntStream.range(0, 20).mapToObj(n -> n < 10 ? ANNA : BOB).toArray(float[][]::new);
    Path array = Files.write(folder.resolve("talk.npy"), npy(rows));
    assertThat(turnwise("diarize", array, "--window", 1, "--hop", 1))
        .isEqualTo(new Call(0, TURNS, READ));

    Path events = folder.resolve("out.jsonl");
    Path page = folder.resolve("page.html");
    Path truth = Files.writeString(folder.resolve("truth.rttm"), TURNS.replace("spk1", "Truthful"));
    assertThat(
            turnwise(
                "diarize",
                write("in.jsonl", talk()),
                "--format",
                "jsonl",
                "-o",
                events,
                "--report",
                page,
                "--reference",
                truth))
        .isEqualTo(new Call(0, "", READ));
    assertThat(Files.readAllLines(events))
        .filteredOn(line -> line.contains("\"label\""))
        .hasSize(20);
    assertThat(Files.readAllLines(events)).last().asString().contains("\"summary\"");
    assertThat(page).content(UTF_8).contains("Truthful");
  }

  @Test
  void applyMergesRenamesTheTurnsBeforeAName() throws IOException {
    List<InputEvent> events = talk();
    events.add(new Enroll("talk", "Anna B", ANNA));
    Path input = write("in.jsonl", events);
    assertThat(turnwise("diarize", input).succeeded().out()).isEqualTo(TURNS);
    assertThat(turnwise("diarize", input, "--apply-merges").succeeded().out())
        .isEqualTo(TURNS.replace("spk1", "Anna_B"));
  }

  @Test
  void rejectsRecordsOneByOneAndFinishesTheRest() throws IOException {
    List<InputEvent> events = talk();
    events.add(3, new Segment("talk", 2.5, 3.5, new float[] {1, 2}));
    Path input = write("in\u001b[31m.jsonl", events);
    Files.writeString(input, Files.readString(input) + "oops\n");
    Path output = folder.resolve("out.rttm");
    Call call = turnwise("diarize", input, "-o", output);
    assertThat(call.status()).isEqualTo(1);
    assertThat(output).hasContent(TURNS);
    assertThat(call.err()).doesNotContain("\u001b");
    assertThat(call.problems().lines())
        .satisfiesExactly(
            line ->
                assertThat(line).contains(".jsonl:4: embedding has 2 values", "[wrong-dimension]"),
            line -> assertThat(line).contains(".jsonl:22: ", "[not-json]"),
            line -> assertThat(line).contains("rejected 2 records"));
  }

  @Test
  void countsDisorderWithItsCure() throws IOException {
    List<InputEvent> events = talk();
    events.addAll(List.of(events.get(19), events.get(18), new Segment("talk", 17.5, 18.5, BOB)));
    events.addAll(List.of(new Segment("talk", 100, 101, BOB), new Segment("talk", 101, 102, BOB)));
    events.addAll(List.of(new Segment("talk", 0.5, 2, ANNA), new Segment("talk", 2, 4, ANNA)));
    Path input = write("in.jsonl", events);
    assertThat(turnwise("diarize", input).succeeded().problems().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("2 repeats", "in.jsonl:21"),
            line -> assertThat(line).contains("1 late segment", "in.jsonl:23", "--reorder"),
            line -> assertThat(line).contains("1 restarted clock", "in.jsonl:27"));
    assertThat(turnwise("diarize", input, "--reorder", 3).succeeded().err()).doesNotContain("late");
  }

  @Test
  void aFileThatBreaksOffLeavesAnEarlierResult() throws IOException {
    byte[] whole = npy(ANNA, BOB);
    Path broken = Files.write(folder.resolve("b.npy"), Arrays.copyOf(whole, whole.length - 1));
    Path output = Files.writeString(folder.resolve("out.rttm"), "earlier");
    Call call =
        turnwise(
            "diarize", write("a.jsonl", talk()), broken, "--window", 1, "--hop", 1, "-o", output);
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err().lines())
        .singleElement()
        .asString()
        .contains("b.npy: the file is cut short");
    assertThat(output).hasContent("earlier");
  }

  @Test
  void noOutputOverwritesAFileThatIsRead() throws IOException {
    Path array = Files.write(folder.resolve("talk.npy"), npy(ANNA, BOB));
    Path segments = Files.writeString(folder.resolve("segments"), "a talk 0 1\nb talk 1 2\n");
    Path gallery = write("voices", List.of(new Enroll("any", "Anna", ANNA)));
    for (Path input : List.of(array, segments, gallery)) {
      for (String option : List.of("-o", "--report")) {
        Call call = turnwise("diarize", folder, "--gallery", gallery, option, input);
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err()).contains("would overwrite the input");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--format rttm,INPUT",
    "x --window 1,--hop",
    "x --window 1 --hop 0,above 0",
    "x --window NaN --hop 1,above 0",
    "x --format xml,jsonl",
    "x --format jsonl --apply-merges,--apply-merges",
    "x --reference r,--report",
    "x -o a --report ./a,same file",
    "x --report -,standard output",
    "- --segments -,only once"
  })
  void aWrongCallIsRefusedBeforeAnythingIsRead(String arguments, String cause) {
    Call call = turnwise((Object[]) ("diarize " + arguments).split(" "));
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.err()).containsIgnoringCase(cause);
  }
}
