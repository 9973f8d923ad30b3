package dev.turnwise.cli.report;

import static dev.turnwise.cli.Call.turnwise;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' names and words in a real browser: as subtitles, and on the timeline page. */
@Tag("slow")
class WordsITCase {
  private static final List<String> NAMES = List.of("<b>A&B</b> --> &lt;", "ليلى\n\nNOTE", "山田");
  private static final List<List<String>> WORDS =
      List.of(
          List.of("<script>x()</script>", "&amp;", "a\n\nb", "-->"),
          List.of("\u202bمرحبا", "بالعالم\u202c", "Café"),
          List.of("今日", "は", "晴れ", "。"));
  private static final List<String> SHOWN_NAMES = List.of(NAMES.get(0), "ليلى NOTE", "山田");
  private static final List<String> SHOWN =
      List.of("<script>x()</script> &amp; a b -->", "\u202bمرحبا بالعالم\u202c Café", "今日は晴れ。");

  @AutoClose private static final Browser BROWSER = new Browser();
  @TempDir private Path folder;

  @AfterEach
  void thePageWasSilent() throws IOException {
    assertThat(BROWSER.complaints()).isEmpty();
  }

  @Test
  void aTrackShowsEachVoiceAndItsText() throws IOException {
    String vtt = Base64.getEncoder().encodeToString(diarize(1, "--format=vtt").getBytes(UTF_8));
    String page =
        "<video><track default src='data:text/vtt;base64,%s' onload='this.id = \"loaded\"'></video>";
    BROWSER.open(Files.writeString(folder.resolve("video.html"), page.formatted(vtt)));
    BROWSER.find("#loaded");

    String voices =
        "[...document.querySelector('track').track.cues].map(cue => cue.getCueAsHTML().firstChild)";
    assertThat(BROWSER.evaluate(voices + ".map(voice => voice.title)")).isEqualTo(SHOWN_NAMES);
    assertThat(BROWSER.evaluate(voices + ".map(voice => voice.textContent)")).isEqualTo(SHOWN);
  }

  @Test
  void thePageShowsTheWordsBySpeakerAndFindsThem() throws IOException {
    diarize(200, "--report=" + folder.resolve("page.html"));
    BROWSER.open(folder.resolve("page.html"));
    assertThat(BROWSER.find(".transcript output").getText()).isEqualTo("600 paragraphs");
    assertThat(texts("p")).startsWith(SHOWN.toArray(String[]::new)).hasSize(100);
    assertThat(texts("bdi")).startsWith(NAMES.toArray(String[]::new));
    assertThat(texts(":is(script, b), .transcript p:dir(rtl)")).containsOnly(SHOWN.get(1));

    BROWSER.find(".transcript input").sendKeys("CAFE");
    assertThat(BROWSER.find(".transcript output").getText()).isEqualTo("200 paragraphs found");
    assertThat(texts("mark")).containsOnly("Café");

    String painted =
        "[...document.querySelectorAll('.row')].find(row => row.textContent === 'Matches').querySelector('canvas')";
    String blank =
        "Object.assign(document.createElement('canvas'), {width: c.width, height: c.height})";
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                BROWSER.evaluate(
                    "(c => c.toDataURL() !== %s.toDataURL())(%s)".formatted(blank, painted)),
            Boolean.TRUE::equals);

    BROWSER.find(".transcript li:nth-child(2) button").click();
    assertThat(BROWSER.find(".zoom output").getText()).isEqualTo("0:42 – 1:42");
    assertThat(BROWSER.find(".transcript output").getText()).isEqualTo("3 of 200 paragraphs found");

    BROWSER.find(".transcript input").clear();
    BROWSER.find(".transcript input").sendKeys("-->");
    assertThat(texts("mark")).containsOnly("-->");
    assertThat(BROWSER.find(".zoom output").getText())
        .as("typing does not zoom")
        .isEqualTo("0:42 – 1:42");
  }

  private static List<String> texts(String selector) {
    String all =
        "[...document.querySelectorAll('.transcript " + selector + "')].map(e => e.textContent)";
    return ((List<?>) BROWSER.evaluate(all)).stream().map(String::valueOf).toList();
  }

  /** In each round, the three speak for ten seconds each. */
  private String diarize(int rounds, String option) throws IOException {
    List<InputEvent> events = new ArrayList<>();
    IntStream.range(0, 3)
        .forEach(k -> events.add(new InputEvent.Enroll("s", NAMES.get(k), voice(k))));
    List<Object> words = new ArrayList<>();
    for (int second = 0; second < 30 * rounds; second++) {
      events.add(new InputEvent.Segment("s", second, second + 1, voice(second / 10 % 3)));
      List<String> own = WORDS.get(second / 10 % 3);
      int index = second % 10 - 2;
      if (index >= 0 && index < own.size()) {
        words.add(Map.of("word", own.get(index), "start", second, "end", second + 0.9));
      }
    }
    EventEncoder encoder = new EventEncoder();
    Path input =
        Files.write(
            folder.resolve("s.jsonl"),
            events.stream().map(e -> new String(encoder.encode(e), UTF_8)).toList());
    Path transcript = folder.resolve("s.json");
    new ObjectMapper().writeValue(transcript.toFile(), Map.of("words", words));
    return turnwise("diarize", input, option, "--transcript", transcript).succeeded().out();
  }

  private static float[] voice(int speaker) {
    float[] voice = new float[3];
    voice[speaker] = 1;
    return voice;
  }
}
