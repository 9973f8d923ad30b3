package dev.turnwise.cli.audio;

import static dev.turnwise.cli.audio.AudioCalls.turns;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.testing.Tones;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Audio where it takes a process of its own, or Flink. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AudioProcessITCase {
  private Path folder;
  private AudioCalls audio;

  @BeforeEach
  void takeFolder(@TempDir Path temporary) {
    folder = temporary;
    audio = new AudioCalls(folder);
  }

  @Test
  void withoutFfmpegWavWorksAndOneLineSaysHowToInstallIt() throws Exception {
    Path wav = audio.talk("in/c.wav", 1);
    Files.writeString(wav.resolveSibling("a.mp3"), "ID3");
    Files.writeString(wav.resolveSibling("b.m4a"), "ftyp");
    ProcessBuilder builder = Call.process(audio.withModels("diarize", wav.getParent()));
    builder.environment().put("PATH", folder.toString());
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    builder.command().add(1, "-Djava.io.tmpdir=" + temporary);
    Process process = builder.start();

    assertThat(process.inputReader().lines()).singleElement().asString().startsWith("SPEAKER c ");
    assertThat(process.errorReader().lines().filter(line -> line.contains("ffmpeg")))
        .singleElement()
        .asString()
        .contains("a.mp3: ", "apt install ffmpeg");
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void soundOnStandardInputIsAnsweredAsItComes() throws Exception {
    byte[] wav = Tones.wav(Tones.RATE, Tones.talk(1));
    Process process = Call.process(audio.withModels("diarize", "-", "--format", "jsonl")).start();
    try (BufferedReader out = process.inputReader()) {
      try (OutputStream in = process.getOutputStream()) {
        in.write(wav, 0, wav.length / 2);
        in.flush();
        assertThat(out.readLine()).contains("\"label\"", "\"stdin\"");
        in.write(wav, wav.length / 2, wav.length - wav.length / 2);
      }
      assertThat(out.lines()).last().asString().contains("\"summary\"");
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void withNoModelsOneLineNamesThemAll() throws Exception {
    ProcessBuilder builder =
        Call.process("embed", audio.talk("a.wav", 1), "--model-mirror", folder.toUri());
    builder.environment().put("TURNWISE_MODELS", folder.resolve("models").toString());
    Process process = builder.start();

    assertThat(process.errorReader().lines().filter(line -> !line.startsWith("WARNING")))
        .singleElement()
        .asString()
        .contains(
            "/data/silero_vad_16k_op15.onnx and https://huggingface.co/",
            "LM.onnx in " + folder.resolve("models"));
    assertThat(process.waitFor()).isEqualTo(1);
  }

  @Test
  void foldersLaidOutAsVoxCelebsTrainAModel() throws IOException {
    for (int i = 0; i < 15; i++) {
      Tones.write(
          folder.resolve("vox/id%s/video/%s.wav".formatted(i % 5, i)),
          Tones.voice(1 + i % 5, 2 + i / 10.0));
    }
    Path model = folder.resolve("model.json");
    Call call =
        audio.call("train", folder.resolve("vox"), "--window", 1.5, "-o", model).succeeded();

    assertThat(call.err()).contains("Read 15 embeddings of 5 speakers, in 80 dimensions");
    assertThat(
            turns(
                audio
                    .call("diarize", audio.talk("talk.wav", 1, 2), "--model", model)
                    .succeeded()
                    .out()))
        .containsExactly("talk spk1 1", "talk spk2 7");
  }
}
