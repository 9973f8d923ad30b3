package dev.turnwise.model.internal.cluster.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.internal.Rows;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SketchTest {
  @Test
  void aSketchKeepsItsSumThroughTenMillionSecondsInChunksOfTwo() {
    Rows source = new Rows();
    float[] x = new float[16];
    Arrays.fill(x, 0.1f);
    source.append(2, x);
    Sketch sketch = new Sketch();
    for (int i = 0; i < 5_000_000; i++) {
      sketch.take(source, 0, 2);
    }
    sketch.sumInto(source, 0);
    assertThat(sketch.size()).isEqualTo(Sketch.MAX_CHUNKS);
    assertThat(sketch.seconds()).isEqualTo(1e7);
    assertThat(source.copyOf(0)[0]).isCloseTo(1e6f, within(1f));
  }
}
