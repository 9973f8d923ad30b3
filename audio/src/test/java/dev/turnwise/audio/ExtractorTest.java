package dev.turnwise.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.TinyModels;
import dev.turnwise.testing.Tones;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On generated sound and generated models. */
class ExtractorTest {
  @TempDir private Path folder;

  @Test
  void findsEachTurnAndTellsTheVoicesApart() {
    try (Extractor extractor =
        new Extractor(TinyModels.embedder(folder), TinyModels.detector(folder))) {
      List<Window> windows = cut(extractor, Tones.talk(1, 2, 1));

      assertThat(windows).hasSize(18);
      for (int turn = 0; turn < 3; turn++) {
        assertThat(windows.get(6 * turn).start()).isCloseTo(6 * turn + 0.9, within(0.04));
        assertThat(windows.get(6 * turn + 5).end())
            .isCloseTo(Math.min(18, 6 * turn + 6.1), within(0.04));
      }
      float[] first = extractor.embed(windows.get(2));
      assertThat(cosine(first, extractor.embed(windows.get(15)))).isGreaterThan(0.5);
      assertThat(cosine(first, extractor.embed(windows.get(8)))).isLessThan(0.3);
    }
  }

  @Test
  void aWindowHoldsTheFramesOfItsTimes() {
    byte[] wav = Tones.wav(Sound.RATE, Tones.talk(1, 2, 3));
    float[] talk = Heard.of(wav).samples();
    try (Extractor extractor = new Extractor(TinyModels.embedder(folder), null)) {
      List<Window> windows = cut(extractor, talk);
      windows.forEach(extractor::embed);

      assertThat(windows).hasSize(18);
      for (Window window : windows) {
        int from = (int) Math.round(window.start() * 16e3);
        float[][] afresh =
            FilterBank.of(Arrays.copyOfRange(talk, from, (int) Math.round(window.end() * 16e3)));
        assertThat(Tones.join(window.frames())).containsExactly(Tones.join(afresh), within(1e-4f));
      }
    }
  }

  @Test
  void theLevelChangesNoEmbedding() {
    float[] loud = Tones.voice(1, 1.5);
    float[] soft = new float[loud.length];
    Vectors.scale(0.01, loud, soft, 0);
    try (Extractor extractor = new Extractor(TinyModels.embedder(folder), null)) {
      assertThat(
              cosine(
                  extractor.embed(new Window(0, 0, 1.5, FilterBank.of(soft))),
                  extractor.embed(new Window(0, 0, 1.5, FilterBank.of(loud)))))
          .isGreaterThan(0.9999);
    }
  }

  @Test
  void aToneLightsItsOwnBin() {
    // 1,000 Hz is 1,000 mel; the bins' peaks begin at 66.4 mel and are 34.7 apart.
    float[][] frames = FilterBank.of(Tones.sine(1000, 1, Sound.RATE));

    assertThat(frames).hasDimensions(98, 80);
    assertThat(IntStream.range(0, 80).boxed().max(Comparator.comparing(bin -> frames[50][bin])))
        .contains(27);
  }

  @Test
  void aWrongModelIsRefusedAtOnce() throws IOException {
    Path embedder = TinyModels.embedder(folder);
    Path detector = TinyModels.detector(folder);
    Path page = Files.writeString(folder.resolve("page.onnx"), "<html>Sign in</html>");

    assertRefused(folder.resolve("gone.onnx"), null, "gone.onnx: no such file");
    assertRefused(page, null, "page.onnx: this is no ONNX model", "give --embedder");
    assertRefused(detector, null, "detector.onnx: this model has the inputs [input, state]");
    assertRefused(TinyModels.embedder(folder, 40), null, "does not take its input", "Expected: 40");
    assertRefused(TinyModels.frameWise(folder), null, "is not one vector");
    assertRefused(embedder, embedder, "has the inputs [feats]", "give --vad");
  }

  static List<Window> cut(Extractor extractor, float[] samples) {
    List<Window> windows = new ArrayList<>();
    try (Sound sound = Sound.ofPipe(new ByteArrayInputStream(Tones.wav(Sound.RATE, samples)))) {
      extractor.cut(sound, Windowing.DEFAULT, () -> {}, windows::add);
    }
    return windows;
  }

  static double cosine(float[] a, float[] b) {
    return Vectors.dot(a, b) / Vectors.norm(a) / Vectors.norm(b);
  }

  private static void assertRefused(Path embedder, Path detector, String... words) {
    assertThatThrownBy(() -> new Extractor(embedder, detector))
        .isInstanceOf(BadNetworkException.class)
        .hasMessageContainingAll(words);
  }
}
