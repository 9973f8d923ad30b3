package dev.turnwise.model.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final Kernels SCALAR = new ScalarKernels();

  private static Kernels simd() throws ReflectiveOperationException {
    return (Kernels)
        Class.forName("dev.turnwise.model.vector.SimdKernels")
            .getDeclaredMethod("best")
            .invoke(null);
  }

  @Test
  void theVectorApiRunsWhereTheJvmHasIt() {
    assertThat(Vectors.implementation()).startsWith("Vector API");
  }

  @Property(seed = "1")
  void theTwinsGiveTheSameBits(
      @ForAll @IntRange(min = 1, max = 300) int length,
      @ForAll @IntRange(min = 1, max = 9) int rows,
      @ForAll boolean wholeBlocks,
      @ForAll long seed)
      throws ReflectiveOperationException {
    int width = wholeBlocks ? 16 * (1 + length / 16) : length;
    assertThat(results(simd(), width, rows, seed)).isEqualTo(results(SCALAR, width, rows, seed));
  }

  @Test
  void compiledCodeGivesTheBitsOfInterpretedCode() throws ReflectiveOperationException {
    Kernels simd = simd();
    Random random = new Random(1);
    float[] rows = draw(random, 5 * 48);
    float[] x = draw(random, 48);
    float[] expected = new float[5];
    SCALAR.dots(rows, 5, x, 0, 48, expected);
    float[] out = new float[5];
    int different = 0;
    for (int i = 0; i < 300_000; i++) {
      simd.dots(rows, 5, x, 0, 48, out);
      different += Arrays.equals(out, expected) ? 0 : 1;
    }
    assertThat(different).isZero();
  }

  @Property(seed = "1")
  void aDotProductIsRightToRounding(
      @ForAll @IntRange(min = 1, max = 300) int n, @ForAll long seed) {
    Random random = new Random(seed);
    float[] a = draw(random, n);
    float[] b = draw(random, n);
    double exact = 0;
    for (int i = 0; i < n; i++) {
      exact += (double) a[i] * b[i];
    }
    assertThat((double) Vectors.dot(a, b)).isCloseTo(exact, within(1e-6 * n));
  }

  @Test
  void aCompensatedSumIsExactAfterTenMillionTerms() {
    float[] x = new float[16];
    Arrays.fill(x, 0.1f);
    float[] sum = new float[16];
    float[] excess = new float[16];
    for (int i = 0; i < 10_000_000; i++) {
      Vectors.accumulate(1, x, sum, excess);
    }
    assertThat(sum[0]).isCloseTo(1e6f, within(0.13f));
  }

  @Test
  void vectorsOfAnyScaleAreNormalized() {
    for (float scale : new float[] {1e-40f, 1, 1e37f}) {
      float[] x = {3 * scale, 4 * scale};
      Vectors.normalize(x, 1, x);
      assertThat(x).containsExactly(new float[] {0.6f, 0.8f}, within(1e-4f));
    }
  }

  @Test
  void theHashSeesSignsAndOrder() {
    assertThat(
            List.of(
                Vectors.hash(new float[] {1, 2}),
                Vectors.hash(new float[] {-1, -2}),
                Vectors.hash(new float[] {2, 1}),
                Vectors.hash(new float[] {1, Math.nextUp(2f)})))
        .doesNotHaveDuplicates();
  }

  private static String results(Kernels kernels, int length, int count, long seed) {
    Random random = new Random(seed);
    float[] rows = draw(random, count * length);
    float[] x = draw(random, length + 3);
    float[] dots = new float[count];
    kernels.dots(rows, count, x, 3, length, dots);
    float[] y = new float[length + 1];
    kernels.combine(rows, count, dots, y, 1, length);
    kernels.add(0.3f, x, 2, y, 1, length);
    float[] excess = new float[length];
    kernels.accumulate(0.7f, x, 1, y, 1, excess);
    kernels.scale(1.1f, y, 1, rows, 0, length);
    return Arrays.deepToString(new float[][] {dots, y, excess, rows}) + kernels.hash(x);
  }

  private static float[] draw(Random random, int length) {
    float[] x = new float[length];
    for (int i = 0; i < length; i++) {
      x[i] = (float) random.nextGaussian();
    }
    return x;
  }
}
