package dev.turnwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.turnwise.model.metrics.DiarizationScorer;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The words of a real meeting, against the speakers that its annotators gave them. */
class WordAccuracyTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--apply-merges", "--offline"})
  void fewWordsThatNobodyTalksOverGetTheWrongSpeaker(String option) throws IOException {
    List<SpeakerTurn> truth = new ArrayList<>();
    for (String line :
        Files.readAllLines(SharedData.path("data/transcripts/ES2005a.words.jsonl"))) {
      JsonNode word = new ObjectMapper().readTree(line);
      truth.add(
          new SpeakerTurn(
              word.get("start").asDouble(),
              word.get("end").asDouble(),
              word.get("speaker").asText()));
    }
    Call call =
        Meeting.call("diarize", option, "--transcript", Meeting.words(), "--format", "jsonl");
    List<String> found = Meeting.speakers(call.out().lines().toList());
    assertThat(found).hasSameSizeAs(truth);

    // One speaker found for each true one, as for the DER, with a second for each word.
    Map<String, String> mapping =
        DiarizationScorer.STRICT
            .score(
                oneBySecond(truth.stream().map(SpeakerTurn::speaker).toList()), oneBySecond(found))
            .mapping();
    List<Integer> clean =
        IntStream.range(0, truth.size()).filter(i -> isClean(truth.get(i), truth)).boxed().toList();
    List<Integer> wrong =
        IntStream.range(0, truth.size())
            .filter(i -> !truth.get(i).speaker().equals(mapping.get(found.get(i))))
            .boxed()
            .toList();
    long cleanAndWrong = wrong.stream().filter(clean::contains).count();
    System.out.printf(
        "%s: %s of %s words wrong; %s of %s clean%n",
        option, wrong.size(), truth.size(), cleanAndWrong, clean.size());
    assertThat(clean).hasSize(524);
    assertThat(cleanAndWrong).isLessThanOrEqualTo((long) (0.05 * clean.size()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"vtt", "srt", "stm", "json", "jsonl"})
  void whatIsWrittenComesBackWithItsWordsTimesAndSpeakers(String extension) {
    Path first = folder.resolve("first." + extension);
    Path second = folder.resolve("second." + extension);
    Meeting.call("diarize", "--transcript", Meeting.words(), "-o", first);
    Meeting.call("diarize", "--transcript", first, "-o", second);
    assertThat(withoutNumbers(second)).contains("trendy.", "spk3").isEqualTo(withoutNumbers(first));
  }

  /** Each part of a caption is a caption of its own when it is read again. */
  private static String withoutNumbers(Path file) {
    return assertThat(file).content().actual().replaceAll("\"id\":\"c\\d+\",\"part\":\\d+", "");
  }

  private static boolean isClean(SpeakerTurn word, List<SpeakerTurn> all) {
    return all.stream()
        .noneMatch(
            o ->
                !o.speaker().equals(word.speaker())
                    && o.start() < word.end()
                    && word.start() < o.end());
  }

  private static List<SpeakerTurn> oneBySecond(List<String> speakers) {
    return IntStream.range(0, speakers.size())
        .mapToObj(i -> new SpeakerTurn(i, i + 1, speakers.get(i)))
        .toList();
  }
}
