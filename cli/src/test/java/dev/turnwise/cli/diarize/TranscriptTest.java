package dev.turnwise.cli.diarize;

import static dev.turnwise.cli.Call.turnwise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.cli.audio.AudioCalls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code diarize --transcript}. In "talk", Ada Lee has ten seconds, and then somebody else. */
class TranscriptTest {
  private static final String WHISPER =
      """
      {"segments": [{"start": 8, "end": 11, "text": " Is it? Yes.", "words": [
        {"word": " Is", "start": 8, "end": 8.5}, {"word": " it?", "start": 8.5, "end": 9},
        {"word": " Yes.", "start": 10.5, "end": 11}]},
        {"start": 12, "end": 13, "text": " <i>R&D</i>\\n\\n1 --> 2 \\u001b[2J"}]}
      """;

  @TempDir private Path folder;
  private Path talk;
  private Path words;

  @BeforeEach
  void writeInput() throws IOException {
    talk = write("talk.jsonl", segments("talk"));
    words = write("whisper.json", WHISPER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          text   | [0:08] Ada Lee: Is it?¶¶[0:10] spk2: Yes. <i>R&D</i> 1 --> 2 \\u001b[2J¶¶
          vtt    | WEBVTT¶¶00:00:08.000 --> 00:00:09.000¶<v Ada Lee>Is it?¶¶00:00:10.500 --> 00:00:11.000¶<v spk2>Yes.¶¶00:00:12.000 --> 00:00:13.000¶<v spk2>&lt;i&gt;R&amp;D&lt;/i&gt; 1 --&gt; 2 &#27;[2J¶¶
          srt    | 1¶00:00:08,000 --> 00:00:09,000¶Ada Lee: Is it?¶¶2¶00:00:10,500 --> 00:00:11,000¶spk2: Yes.¶¶3¶00:00:12,000 --> 00:00:13,000¶<\u2060i>R&D<\u2060/i> 1 --\u2060> 2 \uFFFD[2J¶¶
          stm    | talk 1 Ada_Lee 8.000 9.000 Is it?¶talk 1 spk2 10.500 11.000 Yes.¶talk 1 spk2 12.000 13.000 <o> <i>R&D</i> 1 --> 2 \\u001b[2J¶
          seglst | [¶{"session_id":"talk","speaker":"Ada Lee","start_time":8.000,"end_time":9.000,"words":"Is it?"},¶{"session_id":"talk","speaker":"spk2","start_time":10.500,"end_time":11.000,"words":"Yes."},¶{"session_id":"talk","speaker":"spk2","start_time":12.000,"end_time":13.000,"words":"<i>R&D</i>\\n\\n1 --> 2 \\u001B[2J"}¶]¶
          """)
  void eachFormatKeepsTextAsText(String format, String expected) throws IOException {
    Call call = turnwise("diarize", talk, "--transcript", words, "--format", format).succeeded();
    assertThat(call.out()).isEqualTo(expected.replace('¶', '\n'));
    assertThat(call.problems()).isEmpty();

    if (!format.equals("text")) {
      Path again = write("again." + format, call.out());
      assertThat(turnwise("diarize", talk, "--transcript", again, "--format", format).out())
          .isEqualTo(call.out());
    }
  }

  @Test
  void aLongSegmentBecomesCuesThatCanBeRead() throws IOException {
    String text = "These are the words of one sentence, and it goes on. ".repeat(6).strip();
    Path srt = write("long.srt", "1\n00:00:00,000 --> 00:00:09,000\n" + text);
    String[] cues =
        turnwise("diarize", talk, "--transcript", srt, "--format", "vtt").out().split("\n\n");

    assertThat(cues).hasSize(7).allMatch(cue -> cue.lines().count() <= 3);
    assertThat(cues[1])
        .endsWith("00:00:01.505\n<v Ada Lee>These are the words of one\nsentence, and it goes on.");
  }

  @Test
  void mergesAreAppliedOnRequestAndAlwaysAmongEvents() throws IOException {
    String late = segments("talk").lines().skip(1).collect(Collectors.joining("\n"));
    Path input =
        write("late.jsonl", late + "\n" + segments("talk").lines().findFirst().orElseThrow());

    assertThat(turnwise("diarize", input, "--transcript", words).out()).contains("spk1: Is it?");
    assertThat(turnwise("diarize", input, "--transcript", words, "--apply-merges").out())
        .contains("Ada Lee: Is it?");
    assertThat(turnwise("diarize", input, "--transcript", words, "--format", "jsonl").out())
        .contains("\"speaker\":\"Ada Lee\",\"text\":\"Is it?\"")
        .satisfies(
            out ->
                assertThat(out)
                    .contains(
                        "\"summary\",\"stream\":\"talk\",\"seq\":" + (out.lines().count() - 1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--apply-merges", "--offline", "--link"})
  void captionsAmongTheInputAreWrittenToo(String option) throws IOException {
    String caption =
        "{\"type\": \"caption\", \"stream\": \"talk\", \"start\": 3, \"end\": 4, \"text\": \"Hi\"}\n";
    Path input = write("live.jsonl", caption + segments("talk"));
    assertThat(turnwise("diarize", input, option, "--format", "text").succeeded().out())
        .isEqualTo("# talk\n\n[0:03] Ada Lee: Hi\n\n");
  }

  @Test
  void audioGetsItsWords() throws IOException {
    AudioCalls audio = new AudioCalls(folder);
    Path ctm = write("other.ctm", "x 1 2 0.5 one\nx 1 9 0.5 two");
    assertThat(
            audio
                .call("diarize", audio.talk("a.wav", 1, 2, 1, 2), "--transcript", ctm)
                .succeeded()
                .out())
        .isEqualTo("[0:02] spk1: one\n\n[0:09] spk2: two\n\n");
  }

  @Test
  void severalRecordingsGetAFileEachAndNoneLeavesTheFolder() throws IOException {
    Path both = write("both.jsonl", segments("../up") + segments("talk") + segments("mute"));
    Path ctm = write("all.ctm", "talk 1 1 1 one\n../up 1 15 1 two");
    Path out = Files.createDirectory(folder.resolve("out"));

    assertThat(turnwise("diarize", both, "--transcript", ctm, "--format", "srt").err())
        .contains("give -o a folder");
    Call call =
        turnwise("diarize", both, "--transcript", ctm, "--format", "srt", "-o", out).succeeded();
    assertThat(call.problems()).isEqualTo("turnwise: 'mute' has no transcript\n");
    assertThat(out.resolve("talk.srt")).content().contains("Ada Lee: one");
    assertThat(out.resolve("_._up.srt")).content().contains("spk2: two");
    assertThat(
            turnwise(
                    "diarize",
                    talk,
                    "--transcript",
                    out.resolve("talk.srt"),
                    "--format",
                    "srt",
                    "-o",
                    out)
                .err())
        .contains("would overwrite the input");
  }

  @Test
  void aTranscriptThatMeetsNoRecordingIsNotPassedOver() throws IOException {
    Path both = write("both.jsonl", segments("one") + segments("whisper"));
    assertThat(turnwise("diarize", both, "--transcript", words).err())
        .contains("'one' has no transcript");

    Path other = write("other.json", WHISPER);
    Call some = turnwise("diarize", both, "--transcript", words, other);
    assertThat(some.status()).isOne();
    assertThat(some.out()).startsWith("# whisper");
    assertThat(some.err()).contains("other.json: 'other' has met no recording");

    Path earlier = write("earlier.txt", "kept");
    assertThat(turnwise("diarize", both, "--transcript", other, "-o", earlier).status()).isOne();
    assertThat(earlier).hasContent("kept");
  }

  @Test
  void aNamesakeInAnotherFolderDoesNotTakeTheTranscript() throws IOException {
    Path week = write("week.jsonl", segments("mon/audio") + segments("tue/audio"));
    Files.createDirectory(folder.resolve("tue"));
    assertThat(
            turnwise(
                    "diarize",
                    week,
                    "--transcript",
                    write("tue/audio.json", WHISPER),
                    "--format",
                    "stm")
                .out())
        .startsWith("tue/audio 1 ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vtt", "srt"})
  void whatLooksLikeMarkupComesBackAsText(String format) throws IOException {
    List<String> texts =
        List.of(
            "A",
            "9:30:00 -> 10am",
            "<unk> <br> \\N {y:i} {\\an8}",
            "Unknown: it",
            "``` x",
            "&amp;");
    String segment = "{\"start\": %s, \"end\": %1$s.5, \"text\": \"%s\", \"stream\": \"talk\"}";
    Path json =
        write(
            "odd.json",
            texts.stream()
                .map(text -> segment.formatted(texts.indexOf(text), text.replace("\\", "\\\\")))
                .collect(Collectors.joining()));
    String written = turnwise("diarize", talk, "--transcript", json, "--format", format).out();

    assertThat(written).doesNotContain("<unk>", "<br>");
    assertThat(turnwise("diarize", talk, "--transcript", write("odd." + format, written)).out())
        .isEqualTo("[0:00] Ada Lee: " + String.join(" ", texts) + "\n\n");
  }

  @Test
  void timesThatCannotBeTheRecordingsGetAMessage() throws IOException {
    Call call = turnwise("diarize", talk, "--transcript", write("ms.ctm", "a 1 8000 500 far"));
    assertThat(call.problems())
        .contains(
            "ms.ctm: the words run from 2:13:20 to 2:21:40, but the recording's speech from 0:00 to 0:20");
    assertThat(call.out()).contains("unknown: far");

    Path crammed = write("min.ctm", "a 1 0.1 0.01 minutes\n".repeat(30));
    assertThat(turnwise("diarize", talk, "--transcript", crammed).problems())
        .contains("the words run from");
  }

  @Test
  void aCallThatWouldWriteNoWordsIsRefused() {
    assertThat(turnwise("diarize", talk, "--format", "vtt").err()).contains("add --transcript");
    assertThat(turnwise("diarize", talk, "--transcript", words, "--format", "rttm").err())
        .contains("RTTM has no words");
    assertThat(turnwise("diarize", talk, "--transcript", words, "-o", words).err())
        .contains("overwrite");
  }

  @Test
  void anInputAfterTheTranscriptIsToldWhereItBelongs() {
    assertThat(turnwise("diarize", "--transcript", words, talk).err())
        .contains("--transcript has taken all the files after it; put INPUT first");
    assertThat(turnwise("diarize", "--transcript", words).err()).contains("name a file");
  }

  @Test
  void anOutputThatIsNotWhatItsNameSaysGetsAWord() {
    Path subtitles = words.resolveSibling("out.vtt");
    assertThat(turnwise("diarize", talk, "-o", subtitles).succeeded().problems())
        .contains("out.vtt gets RTTM", "add --transcript");
    Path missing = words.resolveSibling("subs");
    assertThat(turnwise("diarize", talk, "--transcript", words, "-o", missing + "/").err())
        .contains("subs/ is no folder");
    assertThat(missing).doesNotExist();
  }

  private static String segments(String stream) {
    String segment = "{'stream': '" + stream + "', 'start': %s, 'end': %s, 'embedding': %s}\n";
    return IntStream.range(0, 20)
        .mapToObj(i -> segment.formatted(i, i + 1, i < 10 ? "[1, 0]" : "[0, 1]"))
        .collect(
            Collectors.joining(
                "",
                "{'type': 'enroll', 'stream': '"
                    + stream
                    + "', 'speaker': 'Ada Lee', 'embedding': [1, 0]}\n",
                ""))
        .replace('\'', '"');
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
