package dev.turnwise.model.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
  @Test
  void everyPointComesBackWithItsBits() {
    float[] points = new float[1 << 16];
    for (int i = 0; i < points.length; i++) {
      points[i] = (i - 32768 + 0.4f) / 32768;
    }
    Grid.round(points, 0, points.length);
    short[] steps = new short[points.length];
    float[] back = new float[points.length];

    assertThat(Grid.pack(points, 0, steps)).isTrue();
    Grid.unpack(steps, back, 0);

    assertThat(back).isEqualTo(points).startsWith(-1f).endsWith(32767f / 32768);
  }

  @ParameterizedTest
  @ValueSource(
      floats = {1, -1.5f, 0.1f, -0f, 1e-30f, 1e9f, -768, Float.NaN, Float.POSITIVE_INFINITY})
  void anyOtherValueIsRefused(float value) {
    assertThat(Grid.pack(new float[] {0.25f, 0.5f, value}, 1, new short[2])).isFalse();
  }
}
