package dev.turnwise.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTest {
  private static final int STEP = 160;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a short span is one window | 1000:0 500:.9 1000:0 | 900-1600
          the last is aligned to the end | 1000:0 2500:.9 1000:0 | 900-2400 1650-3150 2100-3600
          an end that fits adds none | 1000:0 2050:.9 1000:0 | 900-2400 1650-3150
          a click is dropped | 1000:0 240:.9 1000:0 | ''
          padding stays in the sound | 1000:.9 | 0-1000
          a short pause is bridged | 300:.9 490:0 300:.9 1000:0 | 0-1190
          a long one is not | 300:.9 500:0 300:.9 1000:0 | 0-400 700-1200
          doubt begins nothing and ends nothing | 1000:.4 100:.5 900:.4 1000:.3 | 900-2100
          """)
  void cuts(String what, String millisAndProbabilities, String expected) {
    List<String> found = new ArrayList<>();
    Windows windows =
        new Windows(Windowing.DEFAULT, (start, end) -> found.add(start / 16 + "-" + end / 16));
    for (String part : millisAndProbabilities.split(" ")) {
      for (int i = 0; i < Integer.parseInt(part.split(":")[0]) / 10; i++) {
        windows.hear(Double.parseDouble(part.split(":")[1]), STEP);
      }
    }
    windows.endSpan();
    assertThat(String.join(" ", found)).as(what).isEqualTo(expected);
  }

  @Property(seed = "1", tries = 100)
  void windowsComeInOrderAndPromptlyFromLittleMemory(@ForAll long seed) {
    Random random = new Random(seed);
    double length = 0.25 + 3 * random.nextDouble();
    Windowing windowing =
        new Windowing(length, length * (0.1 + 0.9 * random.nextDouble()), 0.5, 0.5, false);
    List<long[]> given = new ArrayList<>();
    Windows windows = new Windows(windowing, (start, end) -> given.add(new long[] {start, end}));
    long[] last = {-1, -1};
    double probability = 0;
    for (long now = STEP; now < 60L * Sound.RATE; now += STEP) {
      probability = random.nextInt(60) == 0 ? random.nextDouble() : probability;
      long earliest = windows.earliest();
      windows.hear(probability, STEP);
      for (long[] window : given) {
        assertThat(window[0]).isGreaterThan(last[0]).isGreaterThanOrEqualTo(earliest);
        assertThat(window[1]).isGreaterThan(last[1]).isBetween(now - Sound.RATE, now);
        assertThat(window[1] - window[0]).isBetween(4000L, Math.round(length * Sound.RATE));
        last = window;
      }
      given.clear();
      assertThat((now - windows.earliest()) / 16e3).isLessThan(2 * length + 1);
    }
  }
}
