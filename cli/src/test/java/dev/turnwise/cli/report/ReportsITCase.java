package dev.turnwise.cli.report;

import static dev.turnwise.cli.Call.turnwise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.turnwise.cli.Script;
import dev.turnwise.cli.audio.AudioCalls;
import dev.turnwise.cli.simulation.Broadcast;
import dev.turnwise.cli.simulation.Simulator;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Both HTML reports in a real browser. No test may leave a console message or a request. */
@Tag("slow")
class ReportsITCase {
  private static final String STREAM = "</script><!--<img/src=x>";

  @AutoClose private static final Browser BROWSER = new Browser();
  @TempDir private Path folder;

  @AfterEach
  void thePageWasSilent() throws IOException {
    assertThat(BROWSER.complaints()).isEmpty();
  }

  @Test
  void namesStayText() throws IOException {
    openTimeline();

    assertThat(BROWSER.find(".stream h2").getText()).isEqualTo(STREAM);
    assertThat(BROWSER.find(".speaker .label").getText()).isEqualTo("<script> = __proto__");
    assertThat(BROWSER.find(".speaker .numbers").getText().lines()).startsWith("0:30", "50.0%");
    assertThat(BROWSER.find(".facts").getText()).contains("2 speakers", "DER 10.0%");

    BROWSER.gesture().moveToElement(BROWSER.find(".tall canvas"), -40, 0).perform();
    assertThat(BROWSER.find("#tip").getText())
        .contains("<script>, 0:00.0 – 0:30.0", "<b>Bo", "confusion");
    assertThat(BROWSER.evaluate("document.querySelectorAll('main :is(img, script), bdi *').length"))
        .isEqualTo(0L);
  }

  @Test
  void theTimelineZoomsAndMoves() throws IOException {
    openTimeline();
    WebElement range = BROWSER.find(".zoom output");
    WebElement canvas = BROWSER.find(".tall canvas");
    eventually(() -> assertThat(colorAt(0.25)).isNotEqualTo(colorAt(0.75)));
    assertThat(range.getText()).isEqualTo("0:00 – 1:00");

    BROWSER.find(".zoom .in").click();
    assertThat(range.getText()).isEqualTo("0:15 – 0:45");

    BROWSER.gesture().dragAndDropBy(canvas, 1 - canvas.getSize().getWidth() / 2, 0).perform();
    assertThat(range.getText()).isEqualTo("0:30 – 1:00");
    eventually(() -> assertThat(colorAt(0.25)).isEqualTo(colorAt(0.75)));

    BROWSER.gesture().doubleClick(canvas).sendKeys(Keys.ARROW_LEFT).perform();
    assertThat(range.getText()).isEqualTo("0:38.0 – 0:48.0");

    BROWSER.find(".zoom .all").click();
    assertThat(range.getText()).isEqualTo("0:00 – 1:00");
  }

  @Test
  void aClickPlaysTheRecordingFromThere() throws IOException {
    AudioCalls audio = new AudioCalls(folder);
    Path talk = audio.talk("sub/<b> 100% #1?.wav", 1, 2, 1, 2);
    audio.call("diarize", talk, "--report", folder.resolve("talk.html")).succeeded();
    BROWSER.open(folder.resolve("talk.html"));
    WebElement canvas = BROWSER.find(".tall canvas");
    String player = "document.querySelector('audio')";

    BROWSER.gesture().dragAndDropBy(canvas, 30, 0).perform();
    assertThat(BROWSER.evaluate(player + ".paused")).isEqualTo(true);
    assertThat(BROWSER.complaints()).as("nothing is loaded before a click").isEmpty();

    BROWSER.evaluate(
        player + ".addEventListener('playing', (e) => (window.from ??= e.target.currentTime))");
    BROWSER.gesture().moveToElement(canvas, canvas.getSize().getWidth() / 8, 0).click().perform();
    eventually(() -> assertThat(BROWSER.evaluate("window.from")).isNotNull());
    assertThat(((Number) BROWSER.evaluate("window.from")).doubleValue())
        .as("in the third turn")
        .isBetween(14.8, 18.0);
    eventually(() -> assertThat(BROWSER.find(".playhead").isDisplayed()).isTrue());
    assertThat(BROWSER.find(".player span").getText()).contains("<b> 100% #1?.wav");
    assertThat(BROWSER.complaints())
        .allMatch(complaint -> complaint.startsWith("request for file:"));
  }

  @Test
  void aDayIsASmallPageThatZooms() throws IOException {
    Broadcast day = new Simulator(2, 1).broadcast("day", 40, 86_400);
    TimelineReport report = new TimelineReport("", false, stream -> day.truth());
    Script script = new Script("day", report);
    day.segments().forEach(segment -> script.label(segment.start(), segment.end(), "spk1"));
    day.truth().forEach(turn -> script.turn(turn.start(), turn.end(), turn.speaker()));
    report.write(folder.resolve("day.html"));
    BROWSER.open(folder.resolve("day.html"));

    BROWSER.find(".more").click();
    assertThat(Files.size(folder.resolve("day.html"))).isLessThan(2_000_000);
    assertThat(BROWSER.evaluate("document.querySelectorAll('.speaker').length")).isEqualTo(40L);
    assertThat((Long) BROWSER.evaluate("document.querySelectorAll('*').length")).isLessThan(1000);
    BROWSER.find(".zoom .in").click();
    assertThat(BROWSER.find(".zoom output").getText()).isEqualTo("6:00:00 – 18:00:00");
  }

  @Test
  void aReportOfNothingSaysSo() {
    new TimelineReport("", false, stream -> List.of()).write(folder.resolve("empty.html"));
    BROWSER.open(folder.resolve("empty.html"));
    assertThat(BROWSER.find("#description").getText()).isEqualTo("The input held no speech.");
  }

  @Test
  void theVerificationReportDrawsItsCurves() throws IOException {
    Path embeddings = write(new Simulator(192, 1).corpus(6, 2));
    List<String> trials = new ArrayList<>();
    for (int pair = 0; pair < 36; pair++) {
      trials.add(
          (pair / 6 == pair % 6 ? 1 : 0) + " voice" + pair / 6 + "-0 voice" + pair % 6 + "-1");
    }
    Path list = Files.write(folder.resolve("<script>.txt"), trials);
    Path page = folder.resolve("verify.html");
    turnwise(
            "verify",
            embeddings,
            "--trials",
            list,
            "--model",
            "speechbrain-ecapa",
            "--report",
            page)
        .succeeded();
    BROWSER.open(page);

    assertThat(BROWSER.find("main").getText()).contains("<script>.txt", "EER", "sph-plda");
    assertThat(BROWSER.find("figure svg").getSize().getWidth()).isGreaterThan(200);
  }

  @Test
  void theBrowserWouldTellOfAFault() throws IOException {
    BROWSER.open(
        Files.writeString(folder.resolve("bad.html"), "<img src=gone.png><script>oops</script>"));
    assertThat(String.join("\n", BROWSER.complaints()))
        .contains("oops is not defined", "request for");
  }

  /** Two voices of half a minute each. The reference has them change six seconds earlier. */
  private void openTimeline() throws IOException {
    List<InputEvent> events =
        new ArrayList<>(List.of(new Enroll(STREAM, "<script>", new float[] {1, 0})));
    for (int second = 0; second < 60; second++) {
      float[] voice = second < 30 ? new float[] {1, 0} : new float[] {0, 1};
      events.add(new Segment(STREAM, second, second + 1, voice));
    }
    String truth =
        "SPEAKER %1$s 1 0 24 <NA> <NA> __proto__ <NA> <NA>\nSPEAKER %1$s 1 24 36 <NA> <NA> <b>Bo <NA> <NA>\n";
    Path reference = Files.writeString(folder.resolve("truth.rttm"), truth.formatted(STREAM));
    Path page = folder.resolve("timeline.html");
    turnwise("diarize", write(events), "--report", page, "--reference", reference).succeeded();
    BROWSER.open(page);
  }

  private Path write(List<? extends InputEvent> events) throws IOException {
    EventEncoder encoder = new EventEncoder();
    return Files.write(
        folder.resolve("events.jsonl"),
        events.stream()
            .map(event -> new String(encoder.encode(event), StandardCharsets.UTF_8))
            .toList());
  }

  /** Of the first timeline, that far across. It is read from a copy, as Chromium wishes. */
  private static Object colorAt(double fraction) {
    return BROWSER.evaluate(
        """
        (canvas => {
          const pen = new OffscreenCanvas(1, 1).getContext('2d');
          if (canvas.width) pen.drawImage(canvas, -Math.round(canvas.width * %s), -10);
          return pen.getImageData(0, 0, 1, 1).data.join();
        })(document.querySelector('.tall canvas'))"""
            .formatted(fraction));
  }

  private static void eventually(ThrowingRunnable assertion) {
    await().atMost(Duration.ofMinutes(1)).untilAsserted(assertion);
  }
}
