package dev.turnwise.cli.enroll;

import static dev.turnwise.cli.Call.turnwise;
import static dev.turnwise.cli.Measurements.assertRefused;
import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.input.EventFile;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.vector.Vectors;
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
import org.junit.jupiter.params.provider.ValueSource;

class EnrollCommandTest {
  private static final int DIMENSION = 128;

  @TempDir Path folder;
  private final SimulatedVoices voices = new SimulatedVoices(DIMENSION, 1);
  private Path gallery;
  private Path talk;

  @BeforeEach
  void record() throws IOException {
    gallery = folder.resolve("voices.jsonl");
    talk = recording("the talk", 1, 2, 1);
  }

  /** Each speaks for 20 s. */
  private Path recording(String stream, int... speakers) throws IOException {
    List<InputEvent> events = new ArrayList<>();
    for (int i = 0; i < 10 * speakers.length; i++) {
      events.add(new Segment(stream, 2 * i, 2 * i + 2, voices.embedding(speakers[i / 10])));
    }
    return write(folder.resolve(stream + ".jsonl"), events);
  }

  private Call enroll(Object... args) {
    return call("enroll", List.of(args), "--gallery", gallery);
  }

  private Path diarized(Object... args) {
    Path result = folder.resolve("result");
    call("diarize", List.of(args), "-o", result).succeeded();
    return result;
  }

  private void assertLastVoiceIs(int speaker) {
    List<Enroll> all = EventFile.readGallery(gallery);
    float[] x = all.get(all.size() - 1).vector();
    float[] truth = voices.voice(speaker);
    assertThat(Vectors.dot(x, truth) / Vectors.norm(x) / Vectors.norm(truth)).isGreaterThan(0.92);
  }

  private List<String> speakers(Object... args) {
    return call("diarize", List.of(args), "--apply-merges")
        .succeeded()
        .out()
        .lines()
        .map(line -> line.split(" ")[7])
        .toList();
  }

  @Test
  void wholeInputsAndAStretchGiveOneLineEachAndNames() throws IOException {
    Call ann = enroll("Ann", recording("a", 1, 1, 1), recording("b", 1)).succeeded();
    Call bob = enroll("Bob", talk, "--from=20", "--to=0:40").succeeded();

    assertThat(ann.err()).contains("Ann from 1:20 of speech", "1 name").hasLineCount(1);
    assertThat(bob.err()).contains("Bob from 0:20 of speech", "2 names").hasLineCount(1);
    assertThat(Files.readAllLines(gallery)).hasSize(2);
    assertThat(speakers(recording("next", 2, 3, 1), "--gallery", gallery))
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("Bob"),
            second -> assertThat(second).startsWith("spk"),
            third -> assertThat(third).isEqualTo("Ann"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rttm", "jsonl"})
  void aSpeakerOfAnEarlierResult(String format) {
    Path result = diarized(talk, "--format", format);

    Call call = enroll("Bob", talk, "--speaker=spk2", "--result", result).succeeded();

    assertThat(call.err()).contains("from 0:20 of speech").hasLineCount(1);
    assertLastVoiceIs(2);
    assertRefused(enroll("Cy", talk, "--speaker=spk7", "--result", result), 1, "choose spk1, spk2");
    assertRefused(enroll("Cy", "--speaker=spk1", "--result", result), 1, "exports no voice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spk1", "spk3", "spk4"})
  void mergesAreFollowed(String label) throws IOException {
    Path result =
        Files.writeString(
            folder.resolve("result"),
            """
            {"type":"turn","stream":"the talk","seq":0,"start":0,"end":20,"speaker":"spk1"}
            {"type":"turn","stream":"the talk","seq":1,"start":20,"end":40,"speaker":"spk2"}
            {"type":"turn","stream":"the talk","seq":2,"start":40,"end":60,"speaker":"spk3"}
            {"type":"merge","stream":"the talk","seq":3,"speaker":"spk1","into":"spk3"}
            {"type":"merge","stream":"the talk","seq":4,"speaker":"spk3","into":"spk4"}
            """);

    assertThat(enroll("Ann", talk, "--speaker", label, "--result", result).succeeded().err())
        .contains("from 0:40 of speech");
    assertLastVoiceIs(1);
  }

  @Test
  void speechThatOthersOverlapIsLeftOut() throws IOException {
    Path reference =
        Files.writeString(
            folder.resolve("truth.rttm"),
            """
            SPEAKER the_talk 1 0 30 <NA> <NA> A <NA> <NA>
            SPEAKER the_talk 1 5 35 <NA> <NA> A <NA> <NA>
            SPEAKER the_talk 1 20 20 <NA> <NA> B <NA> <NA>
            """);

    assertThat(enroll("Ann", talk, "--speaker=A", "--result", reference).succeeded().err())
        .contains("from 0:20 of speech");
    assertLastVoiceIs(1);
  }

  @Test
  void exportedSummariesServeAsAGalleryAndAsAVoice() throws IOException {
    Path result = diarized(talk, recording("b", 2, 3), "--format=jsonl", "--export-speakers");

    assertThat(speakers(recording("next", 3, 2, 1), "--gallery", result))
        .containsExactly("b/spk2", "the_talk/spk2", "the_talk/spk1");
    assertRefused(enroll("Cy", "--speaker=spk2", "--result", result), 1, "among the talk, b");
    enroll("Cy", "--speaker=spk2", "--result", result, "--stream=b").succeeded();
    assertLastVoiceIs(3);
  }

  @Test
  void severalStreamsNeedAChoiceUnlessTheSpeakerIsOnePerson() throws IOException {
    Path other = recording("b", 1, 3);
    Path result = diarized(talk, other);

    assertRefused(enroll("X", talk, other, "--to=20"), 1, "--stream among the talk, b");
    assertRefused(enroll("X", talk, other, "--speaker=spk2", "--result", result), 1, "--stream");
    assertRefused(enroll("X", talk, "--stream=the talk", "--stream=c"), 1, "--stream c");
    assertThat(gallery).doesNotExist();
    assertThat(enroll("Ann", talk, other, "--speaker=spk1", "--result", result).succeeded().err())
        .contains("from 1:00 of speech");
  }

  @Test
  void aMixOfPeopleGetsAWarning() throws IOException {
    assertThat(enroll("Both", talk).succeeded().err()).contains("more than one", "0:40 of 1:00");
    assertThat(enroll("Both", recording("a", 1), recording("b", 2)).succeeded().err())
        .contains("more than one", "2 samples");
  }

  @Test
  void aVoiceServesAModelThatItWasNotEnrolledWith() throws IOException {
    float[][] firstHalf = new float[DIMENSION / 2][DIMENSION];
    for (int i = 0; i < firstHalf.length; i++) {
      firstHalf[i][i] = 1;
    }
    List<Preprocessing.Step> steps =
        List.of(new Preprocessing.Project(firstHalf), new Preprocessing.Normalize(1));
    Path model = folder.resolve("model.json");
    ModelFile.write(
        Model.builder(DIMENSION).preprocessing(new Preprocessing(steps)).build(), model);
    Path result = diarized(talk, "--model", model, "--format=jsonl", "--export-speakers");
    List<Object> bob = List.of("enroll", "Bob", "--speaker=spk2", "--result", result);

    enroll("Ann", talk, "--to=20").succeeded();
    assertRefused(call(bob, "--gallery", gallery), 1, "64 values", "128", "--model");
    call(bob, "--gallery", gallery, "--model", model).succeeded();

    assertThat(speakers(talk, "--model", model, "--gallery", gallery))
        .containsExactly("Ann", "Bob", "Ann");
  }

  @Test
  void aResultThatIsItsOwnGalleryIsNamedOneSpeakerAfterAnother() {
    gallery = diarized(talk, "--format=jsonl", "--export-speakers");

    enroll("Ann", "--speaker=spk1", "--result", gallery).succeeded();
    enroll("Bob", "--speaker=spk2", "--result", gallery).succeeded();

    assertThat(enroll("--list").succeeded().out()).isEqualTo("Ann\t2\nBob\t2\n");
    assertThat(speakers(talk, "--gallery", gallery)).containsExactly("Ann", "Bob", "Ann");
  }

  @Test
  void aFileThatIsNoGalleryIsRefusedWithNoWordOfTheVoice() {
    gallery = diarized(talk);

    Call call = enroll("Mix", talk);

    assertRefused(call, 1, "result:1", "a gallery holds");
    assertThat(call.err()).hasLineCount(1);
  }

  @Test
  void listsAndRemovesNames() {
    enroll("Bob\033[2J", talk, "--from=20", "--to=40").succeeded();
    enroll("Ann", talk, "--to=20").succeeded();
    enroll("Ann", talk, "--from=40").succeeded();

    assertThat(enroll("--list").succeeded().out()).isEqualTo("Ann\t2\nBob\\u001b[2J\t1\n");
    assertRefused(enroll("--remove=Ann", "--remove=Cy"), 1, "no name Cy", "nothing was removed");
    assertThat(enroll("--remove=Ann", "--list").succeeded().out()).isEqualTo("Bob\\u001b[2J\t1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spk3 TALK | 2 | enrol another
          TALK | 2 | Missing NAME
          Cy | 2 | Missing INPUT
          Cy TALK --list | 2 | enrol nobody
          Cy TALK --speaker=spk1 | 2 | go together
          Cy TALK --from=30 --to=10 | 2 | not the duration
          Cy TALK --from=soon | 2 | soon is no time
          Cy TALK --from=5:00 | 1 | the talk (0:00 to 1:00)
          Cy TALK --stream=news | 1 | the talk (0:00 to 1:00)
          Cy TALK --to=20 | 1 | 128 values, but the gallery's first voice has 2
          """)
  void aRefusalChangesNothing(String line, int status, String message) throws IOException {
    String before = "{\"type\": \"enroll\", \"speaker\": \"Ann\", \"embedding\": [1, 0]}";
    Files.writeString(gallery, before);
    List<Object> args = new ArrayList<>(List.of(line.split(" ")));
    args.replaceAll(arg -> arg.equals("TALK") ? talk : arg);

    assertRefused(enroll(args.toArray()), status, message);
    assertThat(Files.readString(gallery)).isEqualTo(before);
  }

  @Test
  void callsAtTheSameTimeLoseNoName() throws IOException, InterruptedException {
    List<Process> calls = new ArrayList<>();
    for (String name : List.of("A", "B", "C")) {
      calls.add(Call.process("enroll", name, talk, "--to=20", "--gallery", gallery).start());
    }
    for (Process call : calls) {
      assertThat(call.waitFor()).isZero();
    }

    assertThat(turnwise("enroll", "--list", "--gallery", gallery).out())
        .isEqualTo("A\t1\nB\t1\nC\t1\n");
  }
}
