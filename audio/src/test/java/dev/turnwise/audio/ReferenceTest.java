package dev.turnwise.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Against kaldi-native-fbank, the test extractor's network in NumPy, and sherpa-onnx. */
class ReferenceTest {
  @AutoClose
  private final Extractor extractor =
      new Extractor(
          SharedData.path("data/audio/models/sv_tdnn_tiny.onnx"),
          SharedData.path("data/audio/models/silero_vad_16k_op15.onnx"));

  @Test
  void theFilterBank() throws IOException {
    List<String> expected = Files.readAllLines(SharedData.path("expected/audio/fbank.tsv"));
    float[][] frames = FilterBank.of(Arrays.copyOf(samples("clip.wav"), 24_000));

    assertThat(frames.length).isEqualTo(expected.size());
    for (int i = 0; i < frames.length; i++) {
      assertThat(frames[i])
          .containsExactly(floats(Stream.of(expected.get(i).split("\t"))), within(0.002f));
    }
  }

  @Test
  void theEmbeddings() {
    assertThat(SharedData.table("expected/audio/embeddings-reference.tsv"))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              float[] window =
                  Arrays.copyOfRange(
                      samples(row.get("file")), at(row.get("start")), at(row.get("end")));
              float[] embedding = extractor.embed(new Window(0, 0, 1, FilterBank.of(window)));
              assertThat(ExtractorTest.cosine(embedding, floats(row.values().stream().skip(3))))
                  .isGreaterThanOrEqualTo(0.9999);
            });
  }

  @Test
  void theDetectedSpeech() {
    BitSet expected = new BitSet();
    SharedData.table("expected/audio/vad-spans-sherpa.tsv")
        .forEach(row -> expected.set(at(row.get("start")), at(row.get("end"))));
    BitSet differing = new BitSet();
    ExtractorTest.cut(extractor, samples("recordings/akthc.wav"))
        .forEach(
            window -> differing.set((int) (window.start() * 16e3), (int) (window.end() * 16e3)));
    differing.xor(expected);

    assertThat((double) differing.cardinality() / expected.cardinality()).isLessThan(0.03);
  }

  private static float[] samples(String file) {
    return Heard.of(SharedData.path("data/audio/" + file)).samples();
  }

  private static int at(String seconds) {
    return (int) Math.round(Double.parseDouble(seconds) * Sound.RATE);
  }

  private static float[] floats(Stream<String> cells) {
    return Vectors.rounded(cells.mapToDouble(Double::parseDouble).toArray());
  }
}
