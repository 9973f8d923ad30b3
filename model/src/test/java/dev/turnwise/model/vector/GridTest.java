package dev.turnwise.model.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
  private static final List<Kernels> KERNELS = List.of(new ScalarKernels(), SimdKernels.best());

  @Test
  void everyPointComesBackWithItsBits() {
    float[] points = new float[1 << 16];
    for (int i = 0; i < points.length; i++) {
      points[i] = (i - 32768 + 0.4f) / 32768;
    }
    Grid.round(points, 0, points.length);
    for (Kernels kernels : KERNELS) {
      int[] pairs = new int[points.length / 2];
      float[] back = new float[points.length];

      assertThat(kernels.pack(points, 0, pairs)).isTrue();
      Grid.unpack(pairs, back, 0);

      assertThat(back).isEqualTo(points).startsWith(-1f).endsWith(32767f / 32768);
    }
  }

  @ParameterizedTest
  @ValueSource(
      floats = {1, -1.5f, 0.1f, -0f, 1e-30f, 1e9f, -768, Float.NaN, Float.POSITIVE_INFINITY})
  void anyOtherValueIsRefusedInAnyPlace(float value) {
    for (int place = 0; place <= 38; place++) {
      float[] x = new float[39];
      x[place] = value;
      for (Kernels kernels : KERNELS) {
        assertThat(kernels.pack(x, 1, new int[19])).isEqualTo(place == 0);
      }
    }
  }
}
