package dev.turnwise.model.internal.cluster.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.testing.SimulatedVoices;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SketchTest {
  @Test
  void aSketchKeepsItsMeanThroughMonthsOfSpeech() {
    Random random = new Random(1);
    Sketch sketch = new Sketch();
    double sum = 0;
    int windows = 1_000_000;
    for (int i = 0; i < windows; i++) {
      // The voice drifts, so a sketch that had stopped moving would lag behind.
      float[] x = {0.1f + 0.1f * i / windows, 0.1f * random.nextFloat(), 0.1f * random.nextFloat()};
      sum += x[0];
      sketch.add(x, new Sketch.Chunk(4, 4.0 * i), false);
    }
    Rows mean = new Rows();
    assertThat(sketch.meanInto(mean, mean.append(3)).seconds()).isEqualTo(4e6);
    assertThat(sketch.size()).isEqualTo(Sketch.MAX_CHUNKS);
    assertThat(mean.copyOf(0)[0]).isCloseTo((float) (sum / windows), within(1e-5f));
  }

  @Test
  void aStrangersChunkStaysApartHoweverMuchFollows() {
    SimulatedVoices voices = new SimulatedVoices(192, 1);
    float[] stranger = voices.embedding(2);
    Sketch sketch = new Sketch();
    sketch.add(stranger, new Sketch.Chunk(4, 0), false);
    IntStream.range(1, 200)
        .forEach(i -> sketch.add(voices.embedding(1), new Sketch.Chunk(1, i), false));
    assertThat(sketch.means.copyOf(0)).isEqualTo(stranger);
  }
}
