package dev.turnwise.formats.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Enroll;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventFileTest extends InputFixture {
  private static final String STREAM = "é \"]},";

  private static String event(int n) {
    return "{\"stream\": \"é \\\"]},\", \"start\": %s, \"end\": %s.5, \"embedding\": [[%s.5, -1.25, 3]]}"
        .formatted(n, n + 1, n);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A\nB",
        "// note\r\n\r\nA\r\n# note\r\nB\r\n",
        "[A,B]",
        "[\tA,\n\tB]",
        "```json\n[\n  A,\n  // note\n  B,\n]\n```",
        "[A]\n[B]",
        "I\nB"
      })
  void linesArraysAndIndentedObjectsAreAlike(String layout) {
    String indented =
        event(0).replace("{\"", "{\n  \"").replace(", \"", ",\n  \"").replace("]]}", "]]\n}");
    String text = layout.replace("A", event(0)).replace("B", event(1)).replace("I", indented);
    List<String> expected = List.of(segment(STREAM, 0, 0), segment(STREAM, 1, 1), "End " + STREAM);
    assertThat(events(Timing.OWN, write("e.json", text))).isEqualTo(expected);
    assertThat(events(Timing.OWN, write("e", text.getBytes(UTF_16)))).isEqualTo(expected);
    assertThat(events(Timing.OWN, write("e.JSONL", text.getBytes(ISO_8859_1)))).isEqualTo(expected);
  }

  @Test
  void aBadRecordSpoilsNoOther() {
    String huge = "{\"id\": \"" + "x".repeat(3 << 20) + "\"}";
    assertThat(
            events(
                Timing.OWN,
                write(
                    "e.jsonl",
                    "[[[",
                    "{",
                    event(0).substring(0, 30),
                    huge,
                    event(0).replace("3]", "NaN]"),
                    event(1))))
        .containsExactly(
            "e.jsonl:1 not-json",
            "e.jsonl:2 not-json",
            "e.jsonl:3 not-json",
            "e.jsonl:4 too-large",
            "e.jsonl:5 not-finite",
            segment(STREAM, 1, 1),
            "End " + STREAM);
    assertThat(events(Timing.OWN, write("e.json", "[" + event(0) + ", 7, " + event(1))))
        .containsExactly(
            segment(STREAM, 0, 0),
            "e.json:1, event 2 not-json",
            segment(STREAM, 1, 1),
            "e.json:2 not-json",
            "End " + STREAM);
  }

  @Test
  void theFilesNameStandsInOnlyWhereNoEventNamesAStream() {
    String bare = "{\"start\": 0, \"end\": 1.5, \"embedding\": [0.5, -1.25, 3]}";
    assertThat(events(Timing.OWN, write("talk.jsonl", bare)))
        .containsExactly(segment("talk", 0, 0), "End talk");
    assertThat(events(Timing.OWN, write("talk.jsonl", bare, event(1))))
        .startsWith("talk.jsonl:1 missing-field");
  }

  @Test
  void decodingOnAllCoresKeepsTheOrder() {
    assertThat(
            events(
                Timing.OWN,
                write(
                    "e.jsonl",
                    IntStream.range(0, 3000)
                        .mapToObj(EventFileTest::event)
                        .toArray(String[]::new))))
        .startsWith(
            IntStream.range(0, 3000).mapToObj(n -> segment(STREAM, n, n)).toArray(String[]::new));
  }

  @Test
  void rowsNeedNoTimes() {
    assertThat(
            rows(
                inputs(
                    write(
                        "r.jsonl",
                        "{\"id\": \"a\", \"embedding\": \"AAAAPwAAoL8AAEBA\"}",
                        "{\"type\": \"end\"}",
                        event(1)))))
        .containsExactly("a [0.5, -1.25, 3.0]", "r-1 [1.5, -1.25, 3.0]");
    assertRefused(
        () -> rows(inputs(write("r.jsonl", event(0), "{\"id\": \"a\"}"))),
        "r.jsonl:2",
        "no embedding");
    assertRefused(
        () -> rows(inputs(write("r.jsonl", event(0) + event(1)))), "r.jsonl:1", "not one JSON");
  }

  @Test
  void aGalleryIsEnrolmentsAndNothingElse() {
    String anna = "{\"type\": \"enroll\", \"speaker\": \"Anna B\", \"embedding\": [1, 2]}";
    assertThat(EventFile.readGallery(write("g.json", "[" + anna + "]")))
        .extracting(Enroll::speaker)
        .containsExactly("Anna B");
    assertRefused(
        () -> EventFile.readGallery(write("g.jsonl", anna, event(0))),
        "g.jsonl:2",
        "not an enrolment");
    assertRefused(
        () -> EventFile.readGallery(write("g.jsonl", anna.replace("Anna B", "spk1"))),
        "g.jsonl:1",
        "spk1");
    assertRefused(() -> EventFile.readGallery(write("g.jsonl", "")), "empty");
  }
}
