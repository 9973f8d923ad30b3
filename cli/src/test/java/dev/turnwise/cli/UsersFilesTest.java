package dev.turnwise.cli;

import static dev.turnwise.cli.Call.turnwise;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files after the faults that users of other diarizers report, through the commands. */
class UsersFilesTest {
  private static final Path FILES =
      SharedData.CHECKOUT.resolve("cli/src/test/resources/faults/files");
  private static final Pattern BINARY = Pattern.compile(".*\\.(npy|ark)");

  @TempDir Path folder;

  /**
   * Words that name a sample stand for it. Text files are also tried as Windows would save them.
   */
  private Call call(String command) throws IOException {
    List<Object> plain = new ArrayList<>();
    List<Object> saved = new ArrayList<>();
    for (String word : command.replace("WINDOWS", "--window 1.5 --hop 1").split(" +", -1)) {
      Path file = FILES.resolve(word);
      boolean isSample = file.startsWith(FILES) && Files.exists(file);
      Object argument = isSample ? file : word;
      plain.add(argument);
      saved.add(isSample && !BINARY.matcher(word).matches() ? savedAgain(file) : argument);
    }
    Call call = turnwise(plain.toArray());
    assertThat(turnwise(saved.toArray()))
        .extracting(Call::status, again -> again.out().replaceAll("(?m)^\\d+\t", ""))
        .containsExactly(call.status(), call.out().replaceAll("(?m)^\\d+\t", ""));
    return call;
  }

  private Path savedAgain(Path file) throws IOException {
    String name = file.getFileName().toString();
    int dot = name.indexOf('.');
    String text =
        Pattern.compile(
                "\\b(start|end|embedding|offset|duration|audio_filepath|recording|name|label)\\b")
            .matcher(Files.readString(file))
            .replaceAll(field -> field.group().toUpperCase(Locale.ROOT));
    return Files.writeString(
        folder.resolve(name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT)),
        "\r\n" + text.replace("\n", "\r\n\r\n"),
        UTF_16);
  }

  private static String turns(String streams) {
    return Arrays.stream(streams.split(" ", -1))
        .map(
            "SPEAKER %1$s 1 0.000 8.250 <NA> <NA> spk1 <NA> <NA>\nSPEAKER %1$s 1 8.250 8.250 <NA> <NA> spk2 <NA> <NA>\n"
                ::formatted)
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clean.jsonl                                         | clean
          milliseconds.jsonl --time-unit ms                   | milliseconds
          samples.csv --time-unit samples --sample-rate 16000 | samples
          recording-field.jsonl                               | a b
          audio-filepath.csv                                  | a b
          file-for-each-chunk.csv --stream talk               | talk
          rows.npy --segments nemo-manifest.json              | talk
          wespeaker.ark                                       | talk
          wrapped.json                                        | wrapped
          pandas-default.json                                 | pandas-default
          list-of-lists.json WINDOWS                          | list-of-lists
          """)
  void givesTheTwoTurnsAndSaysWhatItRead(String arguments, String streams) throws IOException {
    String read = streams.equals("a b") ? "2 streams, 32" : "1 stream, 16";
    assertThat(call("diarize " + arguments))
        .isEqualTo(
            new Call(
                0,
                turns(streams),
                "turnwise: read %s segments of 48 dimensions; windows of 1.5 s at a hop of 1 s\n"
                    .formatted(read)));
  }

  /** Numbered rows of numbered columns do not show which are which. */
  @ParameterizedTest
  @CsvSource({"192, 40, true", "40, 192, false", "256, 192, false"})
  void doubtsATransposedMatrix(int rows, int columns, boolean doubted) throws IOException {
    Random random = new Random(1);
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, row -> random.doubles(columns, -1, 1).toArray());
    Path file = Files.writeString(folder.resolve("x.json"), Arrays.deepToString(matrix));
    String said = turnwise("diarize", file, "--window", 1.5, "--hop", 1).succeeded().err();
    assertThat(said.contains("save x.T")).as(said).isEqualTo(doubted);
  }

  @Test
  void sortsATable() throws IOException {
    assertThat(call("diarize unsorted.csv").succeeded().out()).isEqualTo(turns("unsorted"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          diarize milliseconds.jsonl             | 0 | milliseconds; give --time-unit ms
          diarize samples.csv                    | 0 | samples; give --time-unit samples --sample-rate 16000
          diarize samples.csv --time-unit ms     | 0 | not seconds, give --time-unit samples --sample-rate 16000
          diarize rows.npy --window 1500 --hop 1 | 0 | --window and --hop are seconds
          diarize file-for-each-chunk.csv        | 0 | chunks of one recording, add --stream NAME
          diarize one-value-a-line.txt WINDOWS   | 0 | 1 segment of 48 dimensions
          diarize times-first.npy WINDOWS        | 1 | index 0 and 1 of the embeddings grow
          diarize pyannote-chunks.npy WINDOWS    | 1 | (chunks, speakers, d)
          diarize clean.jsonl --sample-rate 8000 | 2 | go together
          diarize clean.jsonl --min-gap -1       | 2 | 0 or more seconds
          diarize clean.jsonl --min-turn 1 --format jsonl | 2 | --min-turn changes RTTM
          verify by-id.json --protocols 1:1      | 0 | 2 speakers: "A", "B", named in the rows
          verify rows.npy --ids split-ids.txt --protocols 1:1 | 0 | 2 speakers: "dev", "test", named by each id
          verify rows.npy --ids split-ids.txt --trials trials.csv | 0 | 2 trials with 1 target
          verify rows.npy --ids split-ids.txt --trials trials-unlabelled.txt | 1 | --scores FILE
          score --reference channels-reference.rttm --system one.rttm | 0 | different channels
          """)
  void saysWhatIsOdd(String command, int status, String words) throws IOException {
    Call call = call(command);
    assertThat(call.err()).contains(words);
    assertThat(call.status()).isEqualTo(status);
  }

  @Test
  void trialsWithoutLabelsGiveTheSameScoresAndNoRates() throws IOException {
    Path scores = folder.resolve("scores.tsv");
    String verify = "verify rows.npy --ids split-ids.txt --scores " + scores + " --trials ";
    assertThat(call(verify + "trials.csv").succeeded().out()).contains("EER");
    String labelled = Files.readString(scores);

    assertThat(call(verify + "trials-unlabelled.txt").succeeded().out()).isEmpty();
    assertThat(Files.readString(scores).replaceAll("(?m)^\\d+\t\t", ""))
        .isEqualTo(labelled.replaceAll("(?m)^\\d+\t[01]\t", ""))
        .hasLineCount(3);
  }

  @ParameterizedTest
  @CsvSource({
    "noscore.rttm --system one.rttm, 0.00, 10.0",
    "channels-reference.rttm --system channels-system.rttm, 0.00, 20.0",
    "two.rttm --system one.rttm --uem audio-name.uem, 0.00, 10.0",
    "channels-reference.rttm --system one.rttm, 100.00, 20.0",
    "one.rttm --system channels-system.rttm, 50.00, 20.0"
  })
  void scoresAsMdEvalDoes(String arguments, String der, String speech) throws IOException {
    assertThat(call("score --reference " + arguments).succeeded().out())
        .containsPattern("all +" + der + "( +\\S+){4} +" + speech);
  }

  @Test
  void theOnlyChannelNeedNotBeNamedAlike() throws IOException {
    Path other =
        Files.writeString(folder.resolve("other.rttm"), "SPEAKER f 0 0 20 <NA> <NA> y <NA> <NA>");
    Call call = call("score --reference one.rttm --system " + other);
    assertThat(call.out()).containsPattern("all +0.00");
    assertThat(call.err()).isEmpty();
  }

  @Test
  void theRttmAndTheReportAreTidiedAlike() throws IOException {
    Path page = folder.resolve("page.html");
    String windows = "diarize rows.npy --window 0.75 --hop 1 ";
    assertThat(call(windows + "--min-turn 1").out()).isEmpty();
    assertThat(call(windows + "--min-turn 1 --min-gap 0.3 --report " + page).out())
        .isEqualTo(
            turns("rows")
                .replace("0.000 8.250", "0.000 7.750")
                .replace("8.250 8.250", "8.000 7.750"));
    assertThat(page).content(UTF_8).contains("\"times\":[8000,15750]");
  }

  @Test
  void aFaultThatRepeatsIsShownAFewTimesAndThenCounted() throws IOException {
    for (int i = 0; i < 20; i++) {
      Files.writeString(
          folder.resolve(i + ".csv"), "start,end,e0,e1\n0,%s,1,0\n1,2,nan,0\n".formatted(1500 + i));
    }
    assertThat(turnwise("diarize", folder).err())
        .hasLineCount(15)
        .contains("15 more notes like this", "rejected 20 records");
  }

  @Test
  void aKaldiRecipeScoresAsKaldisStepsDo() throws IOException {
    Path recipe = SharedData.path("data/models/kaldi-recipe");
    List<Map<String, String>> expected = SharedData.table("expected/kaldi_recipe_scores.tsv");
    Path model = folder.resolve("model.json");
    Path scores = folder.resolve("scores.tsv");
    Path trials =
        Files.write(
            folder.resolve("trials"),
            expected.stream().map(row -> row.get("enroll") + " " + row.get("test")).toList());
    turnwise(
            "import",
            "--mean",
            recipe.resolve("mean.vec"),
            "--transform",
            recipe.resolve("transform.mat"),
            "--plda",
            recipe.resolve("plda"),
            "-o",
            model)
        .succeeded();

    Call call =
        turnwise(
            "verify",
            recipe.resolve("xvectors.ark"),
            "--model",
            model,
            "--trials",
            trials,
            "--backends=full-plda",
            "--scores",
            scores);

    assertThat(call.succeeded().problems()).isEmpty();
    assertThat(
            Files.readAllLines(scores).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split("\t", -1)[4]))
                .toArray())
        .isNotEmpty()
        .containsExactly(
            expected.stream().mapToDouble(row -> Double.parseDouble(row.get("score"))).toArray(),
            within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"vbx, plda, transform.h5, false", "pyannote, plda.npz, xvec_transform.npz, true"})
  void anotherExtractorsPldaIsNoticed(
      String toolkit, String plda, String transform, boolean foreign) {
    Path files = SharedData.path("data/models/" + toolkit);
    Path model = folder.resolve("model.json");
    turnwise(
            "import",
            "--plda",
            files.resolve(plda),
            "--transform",
            files.resolve(transform),
            "-o",
            model)
        .succeeded();

    Call call =
        turnwise("diarize", SharedData.path("data/diarization/vysqj.ark"), "--model", model)
            .succeeded();

    assertThat(call.problems().contains("unlike those that the model was trained on"))
        .isEqualTo(foreign);
  }
}
