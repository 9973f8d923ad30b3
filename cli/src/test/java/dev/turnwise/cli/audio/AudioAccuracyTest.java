package dev.turnwise.cli.audio;

import static dev.turnwise.cli.Call.turnwise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.model.metrics.DiarizationScorer;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.Tones;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures of docs/audio.md: real recordings, the test extractor, and the default options. */
class AudioAccuracyTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"libri2.flac", "libri3.flac", "libri5.flac", "akthc.wav", "vysqj.wav"})
  void findsTheSpeakers(String file) throws IOException {
    assertThat(der(SharedData.path("data/audio/recordings/" + file))).isLessThanOrEqualTo(0.06);
  }

  @Test
  void theFormatHardlyMatters() throws IOException {
    Path original = SharedData.path("data/audio/recordings/akthc.wav");
    double expected = der(original);
    Map<String, String> formats =
        Map.of(
            "mp3", "-ar 44100 -ac 2",
            "m4a", "-ar 44100 -ac 2 -aac_coder fast",
            "opus", "-ac 2",
            "24.wav", "-ar 44100 -ac 2 -c:a pcm_s24le",
            "float.wav", "-ar 44100 -ac 2 -c:a pcm_f32le",
            "mp4", "-f lavfi -i color=s=16x16:r=1:d=120 -ar 48000 -aac_coder fast");
    for (Map.Entry<String, String> format : formats.entrySet()) {
      Path copy =
          Tones.convert(original, format.getValue(), folder.resolve("akthc." + format.getKey()));
      assertThat(der(copy)).as(format.getKey()).isCloseTo(expected, within(0.03));
    }
  }

  private double der(Path file) throws IOException {
    Tones.needFfmpeg();
    Path models = SharedData.path("data/audio/models");
    Path found = folder.resolve("found.rttm");
    Call call =
        turnwise(
            "diarize",
            file,
            "-o",
            found,
            "--embedder",
            models.resolve("sv_tdnn_tiny.onnx"),
            "--vad",
            models.resolve("silero_vad_16k_op15.onnx"));
    assertThat(call.succeeded().err()).startsWith("turnwise: read 1 stream").hasLineCount(1);
    String name = file.getFileName().toString().split("\\.")[0];
    Rttm truth = Rttm.read(List.of(SharedData.path("data/audio/recordings/" + name + ".rttm")));
    Rttm system = Rttm.read(List.of(found));
    return new DiarizationScorer(0.25, true)
        .score(truth.turns(name), system.turns(system.recordings().first()))
        .errors()
        .der();
  }
}
