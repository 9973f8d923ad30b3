package dev.turnwise.formats.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these texts ' is a quote, A and B are two rows, and X and Y two records with times. */
class JsonLayoutsTest extends InputFixture {
  private static String json(String text) {
    return text.replace("X", "{'start': 0, 'end': 1.5, 'embedding': A}")
        .replace("Y", "{'start': 1, 'end': 2.5, 'embedding': B}")
        .replace("A", "[0.5, -1.25, 3]")
        .replace("B", "[1.5, -1.25, 3]")
        .replace('\'', '"');
  }

  private Path file(String text) {
    return write("s.json", json(text));
  }

  private void assertTwoRows(Timing timing, String text) {
    String json = json(text);
    String edited = "```json\r\n# Zo\u00eb\r\n\r\n" + json.replace("\n", "\r\n\r\n") + "\r\n```";
    for (Path saved :
        List.of(
            write("s.json", json),
            write("wide/s.JSON", json.getBytes(UTF_16)),
            write("edited/s.json", edited.getBytes(ISO_8859_1)))) {
      assertThat(events(timing, saved))
          .filteredOn(item -> !item.contains("were sorted"))
          .containsExactly(segment("s", 0, 0), segment("s", 1, 1), "End s");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'segments': [X, Y]}",
        "{'segments': [X]}\n{'segments': [Y]}",
        "{'segments': [\nX,\nY\n]}",
        "{'model': 'm', 'mean': A, 'result': {'data': [Y, X], 'speakers': [{'embedding': A}]}}",
        "{'segments': [X, Y, {'type': 'end'}], 'speaker_embeddings': {'a': A}}",
        "{'start': {'7': 1, '3': 0}, 'end': {'3': 1.5, '7': 2.5}, 'embedding': {'7': B, '3': A}}",
        "{'start': [0, 1], 'Duration': [1.5, 1.5], 'emb': [[A], [B]], 'speakers': ['a', 'b', 'c']}",
        "{'start': [0, 1], 'end': [1.5, 2.5], 'e0': [0.5, 1.5], 'e1': [-1.25, -1.25], 'e2': [3, 3]}",
        "{'embeddings': [A, B], 'times': [[0, 1.5], [1, 2.5]]}",
        "{'columns': ['start', 'end', 'xvector'], 'index': [0, 0], 'data': [[0, 1.5, A], [1, 2.5, B]]}",
        "{'w10': Y, 'w9': X}",
        "{'offset': 0, 'duration': 1.5, 'emb': A, 'uniq_id': null}\n{'offset': 1, 'duration': 1.5, 'emb': B}",
        "[{'ONSET': 0, 'OFFSET': 1.5, 'Vector': A}, {'ONSET': 1, 'OFFSET': 2.5, 'Vector': B}]",
        "X\n{'start_ms': 1000, 'endMs': 2500, 'embedding': B}",
        "{'segment': {'start': 0, 'end': 1.5}, 'embedding': A}\n{'timestamp': [1, 2.5], 'embedding': B}",
        "{'start': 0, 'end': 1.5, '0': 0.5, '1': -1.25, '2': 3}\nY"
      })
  void findsRowsWithTheirTimes(String text) {
    assertTwoRows(Timing.OWN, text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[A, B]",
        "[[A], [B]]",
        "[[A, B]]",
        "[['0.5', '-1.25', '3'], B]",
        "A\nB",
        "{'0': A, '1': B}",
        "{'utt0': A, 'utt1': B}",
        "{'rate': 16000, 'data': [A, B]}",
        "{'embedding': A}\n{'embedding': B}",
        "{'0': {'0': 0.5, '1': 1.5}, '1': {'0': -1.25, '1': -1.25}, '2': {'0': 3, '1': 3}}"
      })
  void findsRowsWithoutTimes(String text) {
    assertTwoRows(WINDOWS, text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'a': [X], 'b': [Y]}",
        "[{'uri': 'a', 'segments': [X]}, {'uri': 'b', 'segments': [Y]}]",
        "{'recording': 'a', 'segments': [X]}\n{'file': 'b', 'segments': [Y]}"
      })
  void keepsRecordingsApart(String text) {
    assertThat(events(Timing.OWN, file(text)))
        .containsExactly(segment("a", 0, 0), segment("b", 1, 1), "End a", "End b");
  }

  @Test
  void aRecordingOfOneRowIsNotLostBesideALongerOne() {
    assertThat(events(WINDOWS, file("{'a': [A, B], 'b': [A]}")))
        .contains(segment("a", 1, 1), segment("b", 0, 0));
  }

  @Test
  void aKeyIsAnIdAndThenANameIsTheSpeakers() {
    List<String> found = new ArrayList<>();
    inputs(file("{'17': {'name': 'Zo\u00eb', 'embedding': A}, 'b': {'spk': 7, 'embedding': B}}"))
        .rows()
        .drain(row -> found.add(row.id() + " " + row.speaker()));
    assertThat(found).containsExactly("17 Zo\u00eb", "b 7");
    assertThat(rows(inputs(file("{'1001': A, '1002': [B]}"))))
        .containsExactly("1001 [0.5, -1.25, 3.0]", "1002 [1.5, -1.25, 3.0]");
  }

  @Test
  void aFailedRowKeepsItsWindow() {
    assertThat(events(WINDOWS, file("[null, A]")))
        .containsExactly("s.json, row 1 (index 0) bad-field", segment("s", 1, 0), "End s");
    assertThat(events(Timing.OWN, file("{'data': [{'start': null, 'end': 1, 'emb': A}, Y]}")))
        .containsExactly("s.json, row 1 (index 0) missing-field", segment("s", 1, 1), "End s");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"A", "{'mean': A}", "{'embedding': A}", "{'start': 0, 'embedding': [A, B]}"})
  void aBrokenFirstEventMakesNoDocument(String first) {
    assertThat(events(Timing.OWN, file(first + "\nY\nX")))
        .hasSize(4)
        .endsWith(segment("s", 1, 1), segment("s", 0, 0), "End s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [A, B                                         | s.json:2, column 1: the JSON is cut short
          {'a': A, 'a': B}                              | Duplicate field
          [[A, B], [A, B]]                              | (chunks, speakers, d)
          [[0, 1.5, A], [1, 2.5, B]]                    | orient='records'
          {'start': {'0': 0, '1': 1}, 'end': A}         | no embeddings
          {'format': 1, 'psda': {'mean_direction': A}}  | no embeddings
          {'embeddings': [A, B], 'start': [0, 1, 2]}    | has 3 values, but there are 2 embeddings
          {'embeddings': [A, B], 'start': [0]}          | has 1 values, but there are 2 embeddings
          {'events': [X, {'type': 'forget'}]}           | one event on each line
          """)
  void givesTheRealCause(String text, String cause) {
    assertRefused(() -> events(WINDOWS, file(text)), cause);
  }

  @Test
  void inAFolderPlainNumbersCountOnlyIfNothingElseDoes() {
    write("in/1.json", json("A"));
    write("in/2.json", json("B"));
    write("in/model.json", json("{'format': 1, 'psda': {'mean_direction': A}}"));
    assertThat(events(WINDOWS, folder.resolve("in")))
        .containsExactly(segment("in", 0, 0), segment("in", 1, 1), "End in");
    write("in/s.json", json("{'start': {'0': 0}, 'end': {'0': 1.5}, 'emb': {'0': A}}"));
    assertThat(events(Timing.OWN, folder.resolve("in")))
        .containsExactly(segment("s", 0, 0), "End s");
  }
}
