package dev.turnwise.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.Tones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
  private static final int EDGE = 400;

  @ParameterizedTest
  @CsvSource({
    "8000,3650",
    "11025,1000",
    "22050,7300",
    "44100,7300",
    "44101,1000",
    "48000,50",
    "192000,7300"
  })
  void keepsAToneInLevelAndInTime(int rate, double hertz) {
    float[] out = resample(Tones.sine(hertz, 1, rate), rate, 1000);

    assertThat(out).hasSize(Sound.RATE);
    assertThat(middle(out))
        .containsExactly(middle(Tones.sine(hertz, 1, Sound.RATE)), within(5e-4f));
  }

  @ParameterizedTest
  @CsvSource({
    "22050,8020",
    "44100,8020",
    "44100,8300",
    "44100,12000",
    "48000,15000",
    "48000,23000",
    "96000,33000"
  })
  void aToneAbove8kHzDoesNotFoldBack(int rate, double hertz) {
    float[] out = middle(resample(Tones.sine(hertz, 1, rate), rate, 1000));

    double level = Vectors.norm(out) / Vectors.norm(middle(Tones.sine(1000, 1, Sound.RATE)));
    assertThat(20 * Math.log10(level)).isLessThan(-70);
  }

  @Property(seed = "1", tries = 30)
  void theSizeOfTheBlocksChangesNoBit(
      @ForAll @IntRange(min = 4000, max = 50_000) int rate,
      @ForAll @IntRange(min = 1, max = 5000) int block) {
    float[] in = Tones.sine(440, 0.3, rate);
    assertThat(resample(in, rate, block)).isEqualTo(resample(in, rate, in.length));
  }

  private static float[] resample(float[] in, int rate, int block) {
    Resampler resampler = new Resampler(rate);
    List<float[]> parts = new ArrayList<>();
    for (int i = 0; i < in.length; i += block) {
      parts.add(resampler.push(Arrays.copyOfRange(in, i, Math.min(in.length, i + block))));
    }
    parts.add(resampler.flush());
    return Tones.join(parts.toArray(float[][]::new));
  }

  private static float[] middle(float[] samples) {
    return Arrays.copyOfRange(samples, EDGE, samples.length - EDGE);
  }
}
