package dev.turnwise.cli.audio;

import static dev.turnwise.cli.Call.turnwise;
import static dev.turnwise.cli.audio.AudioCalls.turns;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.testing.TinyModels;
import dev.turnwise.testing.Tones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Audio as the INPUT of commands, on generated sound and generated models. */
class AudioInputTest {
  private Path folder;
  private AudioCalls audio;

  @BeforeEach
  void takeFolder(@TempDir Path temporary) {
    folder = temporary;
    audio = new AudioCalls(folder);
  }

  @Test
  void aRecordingAndItsKeptEventsGiveTheSame() throws IOException {
    Path talk = audio.talk("talk.WAV", 1, 2, 1);
    Path events = folder.resolve("events.jsonl");
    Call direct = audio.call("diarize", talk).succeeded();
    audio.call("embed", talk, "-o", events).succeeded();

    assertThat(turns(direct.out())).containsExactly("talk spk1 1", "talk spk2 7", "talk spk1 13");
    assertThat(direct.err()).contains("windows of 1.5 s at a hop of 0.75 s").hasLineCount(1);
    assertThat(turnwise("diarize", events)).isEqualTo(direct);
  }

  @Test
  void manyFilesComeOutInOrderUnderTheirOwnNames() throws IOException {
    List<String> expected = new ArrayList<>();
    for (int i = 1; i <= 12; i++) {
      // The long first one is overtaken by all the others.
      audio.talk("all/" + i + ".wav", i == 1 ? new int[] {1, 1, 1, 1, 1, 1} : new int[] {2});
      expected.add(String.valueOf(i));
    }
    Path monday = audio.talk("mon/news.wav", 1);
    Path unnamed = audio.talk("tue/news", 1);
    expected.addAll(List.of("mon/news", "tue/news"));

    String rttm =
        audio.call("diarize", folder.resolve("all"), monday, unnamed, monday).succeeded().out();
    assertThat(rttm.lines().map(line -> line.split(" ")[1]).distinct()).isEqualTo(expected);
    assertThat(rttm).hasLineCount(19);
  }

  @Test
  void aFolderOfEmbeddingsStillMeansThose() throws IOException {
    Path talk = audio.talk("both/talk.wav", 1);
    audio.talk("both/new.wav", 1);
    audio.call("embed", talk, "-o", folder.resolve("both/talk.jsonl")).succeeded();
    Call call = turnwise("diarize", talk.getParent(), "--model-mirror", folder.toUri()).succeeded();

    assertThat(turns(call.out())).containsExactly("talk spk1 1");
    assertThat(call.err()).contains("its audio, such as new.wav, is passed over");
    assertThat(audio.call("embed", talk.getParent()).out()).contains("\"new\"", "\"talk\"");
  }

  @Test
  void transcriptsAndListsBesideAudioAreNoEmbeddings() throws IOException {
    Path talk = audio.talk("in/talk.wav", 1);
    Files.writeString(talk.resolveSibling("talk.tsv"), "start\tend\ttext\n0\t900\tHello\n");
    Files.writeString(
        talk.resolveSibling("talk.json"),
        "{\"segments\": [{\"start\": 0, \"end\": 1, \"tokens\": [50364, 2425, 11, 13]}]}");
    Files.writeString(
        talk.resolveSibling("list.csv"),
        "file,rate,channels,bits,seconds\ntalk.wav,16000,1,16,6\n");
    Files.writeString(talk.resolveSibling("broken.json"), "{\"a\": [");

    assertThat(turns(audio.call("diarize", talk.getParent()).succeeded().out()))
        .containsExactly("talk spk1 1");
  }

  @Test
  void oneRecordingCanTakeAnotherName() throws IOException {
    Path talk = audio.talk("talk.wav", 1);

    assertThat(turns(audio.call("diarize", talk, "--stream", "news").out()))
        .containsExactly("news spk1 1");
    assertThat(audio.call("diarize", talk, audio.talk("more.wav", 1), "--stream", "news").err())
        .contains("--stream takes only one");
  }

  @Test
  void eachSideOfACallCanBeAStream() throws IOException {
    float[] first = Tones.join(Tones.talk(1), Tones.silence(6));
    float[] second = Tones.join(Tones.silence(6), Tones.talk(2));
    Path call = Tones.write(folder.resolve("call.wav"), first, second, Tones.silence(12));
    Call split = audio.call("diarize", call, "--channels", "split").succeeded();

    assertThat(turns(split.out())).containsExactly("call-1 spk1 1", "call-2 spk1 7");
    assertThat(split.err()).contains("call.wav: channel 3 has no speech");
    assertThat(turns(audio.call("diarize", call, "--vad-threshold", 0.2).out()))
        .containsExactly("call spk1 1", "call spk2 7");
  }

  @Test
  void theWindowsCanBeChosen() throws IOException {
    Path voice = Tones.write(folder.resolve("a.wav"), Tones.voice(1, 4.5));
    Call call =
        turnwise(
            "embed",
            voice,
            "--embedder",
            TinyModels.embedder(folder),
            "--vad",
            "none",
            "--window",
            3);

    assertThat(call.succeeded().out().lines().map(line -> line.replaceAll(",\"embedding.*", "")))
        .containsExactly(
            "{\"stream\":\"a\",\"start\":0.0,\"end\":3.0",
            "{\"stream\":\"a\",\"start\":1.5,\"end\":4.5",
            "{\"type\":\"end\",\"stream\":\"a\"}");
  }

  @Test
  void badFilesAreNamedAndTheOthersGoOn() throws IOException {
    Path cut = audio.talk("in/cut.wav", 1, 2);
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 44 + 10 * 32_000));
    Files.createFile(folder.resolve("in/empty.wav"));
    Files.createSymbolicLink(folder.resolve("in/link.wav"), folder.resolve("gone"));
    Tones.write(folder.resolve("in/quiet.wav"), Tones.silence(3));
    audio.talk("in/whole.wav", 3);
    Call call = audio.call("diarize", folder.resolve("in"));

    assertThat(call.status()).isEqualTo(1);
    assertThat(turns(call.out())).containsExactly("cut spk1 1", "cut spk2 7", "whole spk1 1");
    assertThat(call.err())
        .contains(
            "cut.wav: is cut off after 10.0 s of 12.0 s",
            "empty.wav: is empty",
            "link.wav: cannot be read")
        .contains("quiet.wav: no speech in 0:03", "4 recordings")
        .hasLineCount(6);
  }

  @Test
  void nothingUsableReplacesNoResult() throws IOException {
    Path quiet = Tones.write(folder.resolve("quiet.wav"), Tones.silence(3));
    Path result = Files.writeString(folder.resolve("result"), "earlier");
    Call call = audio.call("diarize", quiet, "-o", result);

    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err()).contains("quiet.wav: no speech").hasLineCount(1);
    assertThat(result).hasContent("earlier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          diarize WAV -o WAV | 1 | would overwrite the input
          embed WAV -o WAV | 1 | would overwrite the input
          train WAV -o WAV | 1 | would overwrite the input
          train WAV | 1 | has no speaker before a / or -
          verify WAV --trials gone.txt | 1 | gone.txt: no such file
          diarize http://ann:secret@host.invalid/a.mp3 | 1 | follow it with turnwise listen
          embed gone.wav | 1 | gone.wav: no such file
          diarize WAV --model but-resnet101 | 1 | embedder-80.onnx: embedding has 80 values
          diarize WAV --segments WAV | 2 | leave out --segments
          diarize WAV --window 0.1 | 2 | --window is 0.1; for audio give 0.25 to 60 seconds
          embed WAV --hop 2 | 2 | --hop is 2.0
          embed WAV --vad-threshold 50 | 2 | between 0 and 1
          embed WAV --model-mirror https://ann:secret@host.invalid | 2 | with no login
          demo | 2 | --embedder needs audio
          listen http://ann:secret@host.invalid/?a=b | 2 | source 1 is not NAME=URL
          listen a=WAV a=WAV | 2 | two sources are called a
          listen a=- b=- | 2 | only once
          listen a=ann.mp3 | 2 | a is neither a file nor a URL
          listen a=WAV --window b=http://ann:secret@host.invalid | 2 | --window
          """)
  void aMistakeGetsOneLine(String line, int status, String words) throws IOException {
    Call call =
        audio.call((Object[]) line.replace("WAV", audio.talk("talk.wav", 1).toString()).split(" "));

    assertThat(call.status()).isEqualTo(status);
    assertThat(call.err()).contains(words).doesNotContain("secret").hasLineCount(1);
  }

  @Test
  void aVoiceIsEnrolledFromAudioAndNamedInAudio() throws IOException {
    Path gallery = folder.resolve("voices.jsonl");
    audio.call("enroll", "Ben", audio.talk("ben.wav", 2), "--gallery", gallery).succeeded();

    assertThat(
            turns(audio.call("diarize", audio.talk("talk.wav", 1, 2), "--gallery", gallery).out()))
        .containsExactly("talk spk1 1", "talk Ben 7");
  }

  @Test
  void aThresholdIsTunedOnAudio() throws IOException {
    Path truth =
        Files.writeString(
            folder.resolve("talk.rttm"),
            "SPEAKER talk 1 1 5 - - a - -\nSPEAKER talk 1 7 5 - - b - -\n");
    Path model = folder.resolve("model.json");
    Path talk = audio.talk("talk.wav", 1, 2);
    audio.call("tune", talk, "--reference", truth, "--collar", 0.25, "-o", model).succeeded();

    assertThat(turns(audio.call("diarize", talk, "--model", model).out()))
        .containsExactly("talk spk1 1", "talk spk2 7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--window=1.5", "--channels=mix"})
  void trialsNameFilesAndABadOneCostsOnlyItsOwn(String option) throws IOException {
    Tones.write(folder.resolve("vox/id1/a/1.wav"), Tones.voice(1, 3));
    Tones.write(folder.resolve("vox/id1/b/1.wav"), Tones.voice(1, 70));
    Tones.write(folder.resolve("vox/id2/c/1.wav"), Tones.voice(2, 1));
    Tones.write(folder.resolve("vox/id2/c/2.wav"), Tones.silence(1));
    Path trials =
        Files.writeString(
            folder.resolve("trials.txt"),
            "1 id1/a/1.wav id1/b/1.wav\n0 id1/a/1.wav id2/c/1.wav\n1 id2/c/1.wav id2/c/2.wav\n");
    Path scores = folder.resolve("scores.tsv");
    Call call =
        audio.call(
            "verify",
            folder.resolve("vox"),
            "--trials",
            trials,
            "--scores",
            scores,
            "--backends",
            "csea",
            option);

    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err()).contains("2.wav: no speech");
    assertThat(
            Files.readAllLines(scores).stream()
                .skip(1)
                .map(line -> Double.parseDouble(line.replaceAll(".*\t", ""))))
        .satisfiesExactly(
            same -> assertThat(same).isGreaterThan(0.4),
            other -> assertThat(other).isLessThan(0.3));
  }

  @Test
  void perFileTakesOneWindowOrAllSpeech() throws IOException {
    Path talk = audio.talk("talk.wav", 1, 1);
    Function<Call, Segment> only =
        call ->
            (Segment)
                new EventDecoder()
                    .decode(
                        null,
                        call.succeeded().out().lines().findFirst().orElseThrow().getBytes(UTF_8));
    Segment whole = only.apply(audio.call("embed", talk, "--per-file"));
    Segment window = only.apply(audio.call("embed", talk, "--per-file", "--window", 2));

    assertThat(whole.id()).isEqualTo("talk");
    assertThat(whole.end() - whole.start()).isCloseTo(11.1, within(0.05));
    assertThat(window.end() - window.start()).isCloseTo(2, within(1e-9));
  }
}
