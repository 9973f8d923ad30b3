package dev.turnwise.formats.transcript;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.Word;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptsTest {
  private static final String SRT = "1\n00:00:01,000 --> 00:00:02,000\n%s\n";

  @TempDir private Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "ES2005a.ctm,           747, 747, 0.08,  'Uh, making'",
    "ES2005a.words.jsonl,   747, 747, 0.08,  'Uh, making'",
    "assemblyai.json,       60,  60,  0.17,  'Yeah. As much'",
    "deepgram.json,         62,  62,  0.08,  'Yeah. As as'",
    "faster-whisper.json,   65 , 62,  1.18,  'Igual que'",
    "faster-whisper.srt,    0,   62,  1.18,  'Igual que'",
    "faster-whisper.vtt,    0,   62,  1.18,  'Igual que'",
    "podcast.vtt,           0,   66 , 0,     'In today'",
    "sctk.ctm,              65 , 65 , 0.05,  THEY PRIDE",
    "vosk.json,             3,   3,   0.36,  experience proves",
    "whisperx-aligned.json, 13,  13,  2.878, This is",
    "whisperx.json,         0,   13,  2.858, This is"
  })
  void realOutputIsRead(String file, int timed, int inText, double start, String beginning) {
    List<Caption> captions = read(SharedData.path("data/transcripts/" + file), null);
    String text = captions.stream().map(Caption::text).collect(Collectors.joining(" "));

    assertThat(captions.stream().flatMap(c -> c.words().stream()).filter(Word::hasTimes))
        .hasSize(timed);
    assertThat(text).startsWith(beginning).doesNotContain("<", "&amp;", "Sarah");
    assertThat(text.split(" ")).hasSize(inText);
    assertThat(captions.get(0).start()).isCloseTo(start, within(1e-9));
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          OpenAI    | {'text': 'Hi, you.', 'segments': [{'start': 0, 'end': 9, 'text': ' Hi, you.'}], 'words': [{'word': 'Hi', 'start': 1, 'end': 2}, {'word': 'you', 'start': 2, 'end': 3}]} | 1.0-3.0 Hi, you. [Hi, you]
          null      | [{'start': 0, 'end': 30, 'text': ' Only this whole segment here.', 'words': null, 'tokens': [1, 2]}] | 0.0-30.0 Only this whole segment here. []
          whisperX  | {'segments': [{'start': 1, 'end': 3, 'text': 'In 2014', 'words': [{'word': 'In', 'start': 1, 'end': 2}, {'word': '2014'}]}], 'word_segments': [{'word': 'In'}]} | 1.0-3.0 In 2014 [In, 2014]
          Vosk      | {'partial': 'a'}{'result': [{'word': '你', 'start': 1, 'end': 2}, {'word': '好', 'start': 2, 'end': 3}], 'text': '你 好'}{'partial': ''}{'text': ''} | 1.0-3.0 你好 [你, 好]
          Vosk's n  | {'alternatives': [{'result': [{'word': 'a', 'start': 1, 'end': 2}], 'text': ' a'}, {'result': [{'word': 'b', 'start': 1, 'end': 2}], 'text': 'b'}]} | 1.0-2.0 a [a]
          cpp       | {'result': {'language': 'en'}, 'transcription': [{'timestamps': {'from': '00:00:01,000'}, 'offsets': {'from': 1000, 'to': 2500}, 'text': ' Bonjour.', 'tokens': [{'text': '[_BEG_]', 'offsets': {'from': 0, 'to': 0}}, {'text': ' Bon', 'offsets': {'from': 1000, 'to': 1500}}, {'text': 'jour', 'offsets': {'from': 1500, 'to': 2000}}, {'text': '.'}, {'text': '[_TT_125]'}]}]} | 1.0-2.5 Bonjour. [Bonjour.]
          cpp -ml 1 | {'transcription': [{'offsets': {'from': 0, 'to': 500}, 'text': ' So'}, {'offsets': {'from': 500, 'to': 900}, 'text': ' ab'}, {'offsets': {'from': 900, 'to': 1000}, 'text': 'le'}]} | 0.0-1.0 So able [So, able]
          ms        | {'words': [{'text': 'Hi', 'start': 250, 'end': 500}]} | 0.25-0.5 Hi [Hi]
          not ms    | [{'start': 0, 'end': 30, 'text': ' Music'}] | 0.0-30.0 Music []
          channels  | {'text': 'a b c', 'words': [{'text': 'a', 'start': 1, 'end': 2, 'channel': '1'}, {'text': 'b', 'start': 2, 'end': 3, 'channel': '2'}, {'text': 'c', 'start': 2, 'end': 3, 'channel': '1'}]} | 1.0-3.0 a c [a, c];2.0-3.0 b [b]
          streamed  | {'is_final': false, 'channel': {'alternatives': [{'transcript': 'I'}]}} {'is_final': true, 'channel': {'alternatives': [{'transcript': 'Hi', 'words': [{'word': 'hi', 'start': 1, 'end': 2}]}]}} | 1.0-2.0 Hi [hi]
          turns     | {'type': 'Begin'} {'turn_order': 0, 'end_of_turn': false, 'words': [{'text': 'h', 'start': 250, 'end': 400}]} {'turn_order': 0, 'end_of_turn': true, 'words': [{'text': 'hi', 'start': 250, 'end': 500}]} {'turn_order': 0, 'end_of_turn': true, 'words': [{'text': 'Hi.', 'start': 250, 'end': 500}]} {'turn_order': 1, 'end_of_turn': true, 'words': [{'text': 'hi', 'start': 750, 'end': 1000}]} | 0.25-0.5 Hi. [Hi.];0.75-1.0 hi [hi]
          partials  | {'message_type': 'PartialTranscript', 'text': 'h', 'words': [{'text': 'h', 'start': 250, 'end': 400}]} {'message_type': 'FinalTranscript', 'text': 'Hi.', 'words': [{'text': 'Hi.', 'start': 250, 'end': 500}]} | 0.25-0.5 Hi. [Hi.]
          _asdict   | [{'start': 1, 'end': 3, 'text': ' Hi you', 'tokens': [7, 8], 'words': [[1, 2, ' Hi', 0.9], [2, 3, ' you', 0.8]]}] | 1.0-3.0 Hi you [Hi, you]
          tuples    | {'text': 'Hi you So', 'segments': [[1, 0, 1, 3, ' Hi you', [7, 8], 0.0, [[1, 2, ' Hi', 0.9], [2, 3, ' you', 0.8]]], [2, 300, 4, 5, ' So', [9], 0.0, null]]} | 1.0-3.0 Hi you [Hi, you];4.0-5.0 So []
          chunks    | {'text': ' a b c', 'chunks': [{'text': ' a', 'timestamp': [1, 2]}, {'text': ' b', 'timestamp': [2, 3]}, {'text': ' c', 'timestamp': [3, 4]}]} | 1.0-4.0 a b c [a, b, c]
          no end    | {'chunks': [{'timestamp': [1, 2], 'text': ' First this.'}, {'timestamp': [2, null], 'text': ' And then the tape runs o'}]} | 1.0-2.0 First this. [];2.0-3.75 And then the tape runs o []
          Vosk's CLI| {'monologues': [{'speaker': {'id': 'unknown'}, 'start': 1, 'end': 2, 'terms': [{'start': 1, 'end': 2, 'text': 'hi', 'type': 'WORD'}]}], 'text': ['hi']} | 1.0-2.0 hi [hi]
          strays    | [{'start': 60, 'end': 61, 'text': 'Far off', 'words': [{'word': 'Far', 'start': 0, 'end': 0.5}]}] | 60.0-61.0 Far off [Far]
          no start  | [{'start': null, 'end': 61, 'text': 'So far', 'words': [{'word': 'So', 'start': 1, 'end': 2}]}] | 1.0-2.0 So far [So]
          backwards | [{'start': 5, 'end': 6, 'text': 'Said first'}, {'start': 1, 'end': 2, 'text': 'said second'}] | 5.0-6.0 Said first [];1.0-2.0 said second []
          """)
  void eachProgramsJsonGivesItsWordsOnce(String name, String json, String captions)
      throws IOException {
    assertThat(shown(write("a.json", json.replace('\'', '"'))))
        .as(name)
        .containsExactly(captions.split(";"));
  }

  @Test
  void whisperCppMayCutACharacterInTwo() throws IOException {
    String whole = new String("我们".getBytes(UTF_8), ISO_8859_1);
    String json =
        "{'systeminfo': '', 'transcription': [{'offsets': {'from': 0, 'to': 900}, 'text': '%s', 'tokens': [{'text': '%s'}, {'text': '%s'}]}]}"
            .formatted(whole, whole.substring(0, 4), whole.substring(4));
    Path file = Files.writeString(folder.resolve("a.json"), json.replace('\'', '"'), ISO_8859_1);
    assertThat(read(file, null)).singleElement().returns("我们", Caption::text);
  }

  @Test
  void webVttLosesItsMarkupAndNothingElse() throws IOException {
    String vtt =
        """
        WEBVTT - a title
        Kind: captions

        STYLE
        ::cue { color: red }

        NOTE a remark
        of two lines

        intro
        00:01.000 --> 00:02.000 align:start
        <v.loud Ada Lee>Q&amp;A <i>is</i> &lt;b&gt;
        # 1 <c>&#x4e2d;</c></v><v Bo><unk> caf&eacute;&rsquo;s &apos;&amp;lt;&no;

        1:00:03.000 --> 1:00:04.000
        [SPEAKER_00]: 今日は
        晴れ
        """;
    assertThat(shown(write("a.vtt", vtt)))
        .containsExactly(
            "1.0-2.0 Q&A is <b> # 1 中 <unk> café’s '&lt;&no; []", "3603.0-3604.0 今日は晴れ []");
  }

  @Test
  void rollingCaptionsGiveEachWordOnceWithItsTime() throws IOException {
    String vtt =
        """
        WEBVTT

        00:01.000 --> 00:03.000
        \s
        so<00:00:01.500><c> yes</c>

        00:03.000 --> 00:03.010
        so yes
        \s

        00:03.010 --> 00:05.000
        so yes
        no<00:00:04.000><c> way</c>
        """;
    assertThat(read(write("a.vtt", vtt), null))
        .flatMap(Caption::words)
        .containsExactly(
            new Word(1, 1.5, "so"),
            new Word(1.5, 3, "yes"),
            new Word(3.01, 4, "no"),
            new Word(4, 5, "way"));
  }

  @Test
  void srtKeepsNumbersAndStrayLines() throws IOException {
    String srt =
        SRT.formatted("{\\an8}<font color=red>Note: a &amp; b</font>\n\nin\n1999")
            + "\n2\n00:00:03.5-->00:00:04,000 X1:1\nspk2: 42\n10:30 -> 11:00 \uFFFD\n3\n00:00:05,000 –> 00:00:06,000\nx";
    assertThat(shown(write("a.txt", srt)))
        .containsExactly(
            "1.0-2.0 Note: a &amp; b in 1999 []",
            "3.5-4.0 42 10:30 -> 11:00 \uFFFD []",
            "5.0-6.0 x []");
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
  void theUsualEncodingsNeedNoOption(String encoding) throws IOException {
    String json = "[{\"start\": 1, \"end\": 2, \"text\": \"Où ça\"}]";
    for (String text : List.of(SRT.formatted("Où ça"), json, "a 1 1 0.5 Où\na 1 1.5 0.5 ça")) {
      Path file = folder.resolve("a");
      Files.writeString(file, text.replace("\n", "\r\n"), Charset.forName(encoding));
      assertThat(read(file, null)).singleElement().returns("Où ça", Caption::text);
    }
    assertThat(notes).hasSize(encoding.equals("windows-1252") ? 3 : 0);
  }

  @Test
  void anotherEncodingIsAskedFor() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = Files.writeString(folder.resolve("a.srt"), SRT.formatted("Привет"), cyrillic);
    assertThatThrownBy(() -> read(file, null)).hasMessageContaining("--transcript-encoding");
    assertThat(notes).as("it is not also taken for Windows-1252").isEmpty();
    assertThat(read(file, cyrillic)).singleElement().returns("Привет", Caption::text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Just some prose.                                | a:1: this is no line of a transcript
          a 1 0.5 long word                               | a:1: "long" should be a time
          a 1 0.5 -1 word                                 | a:1: the duration is negative
          1\\n00:00:05,000 --> 00:00:02,000\\nHi          | a:2: the cue ends before it starts
          1\\n00:00:0x,000 --> 00:00:02,000\\nHi          | a:2: "00:00:0x,000" should be a time
          {"text": "Hi"}                                  | no start and end times
          [[0.9, 0.1], [1.0, 0.0]]                        | no text is to be found
          {"model": [1, 2]}                               | no text is to be found
          {"segments": [{"text": "Hi", "start": "soon"}]} | a:1: start is no time
          {"segments": [{"text": "Hi"                     | cut short
          """)
  void aBadFileIsRefusedWithItsPlace(String text, String message) throws IOException {
    Path file = write("a", text.replace("\\n", "\n"));
    assertThatThrownBy(() -> read(file, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSegmentOfAnyLengthIsRead() throws IOException {
    String text = "word ".repeat(3000) + "x".repeat(3000);
    assertThat(read(write("a.srt", SRT.formatted(text)), null))
        .map(Caption::text)
        .satisfies(parts -> assertThat(String.join("", parts)).isEqualToIgnoringWhitespace(text));
  }

  @Test
  void transcriptsMeetRecordingsByName() throws IOException {
    write("talk.srt", SRT.formatted("worse"));
    write("talk.vtt", SRT.formatted("talk"));
    write("news.wav.srt", SRT.formatted("news"));
    write("mon/audio.srt", SRT.formatted("mon"));
    write("tue/audio.srt", SRT.formatted("tue"));
    write(
        "all.ctm",
        "my_show 1 0 1 show\ncall B 0 1 right\ncall A 1 1 left\nmix A 5 1 b\nmix B 0 1 a");
    Transcripts all = new Transcripts(List.of(folder), null, notes::add);

    assertThat(all.take("audio", Set::of)).as("it could be either").isNull();
    assertThat(List.of("day/talk", "news", "tue/audio", "my show", "call-2", "call-1", "mix"))
        .map(name -> all.take(name, Set::of).captions(name).get(0).text())
        .containsExactly("talk", "news", "tue", "show", "right", "left", "a");
    assertThat(all.take("news", Set::of)).as("a second time").isNull();
    assertThat(all.unused().values()).containsExactly("audio");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private List<Caption> read(Path file, Charset charset) {
    return new Transcripts(List.of(file), charset, notes::add).take("s", Set::of).captions("s");
  }

  private List<String> shown(Path file) {
    return read(file, null).stream()
        .map(
            c ->
                c.start()
                    + "-"
                    + c.end()
                    + " "
                    + c.text()
                    + " "
                    + c.words().stream().map(Word::text).toList())
        .toList();
  }
}
