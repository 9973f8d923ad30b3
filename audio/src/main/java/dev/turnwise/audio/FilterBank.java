package dev.turnwise.audio;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** Kaldi's log mel filter bank as WeSpeaker sets it up: Hamming, no dither, edges snipped. */
final class FilterBank {
  static final int BINS = 80;
  static final int SHIFT = 160;

  private static final int FRAME = 400;
  private static final int FFT = 512;
  private static final double LOWEST_HZ = 20;
  private static final double PRE_EMPHASIS = 0.97;
  private static final double FLOOR = Math.ulp(1f);

  /** Kaldi takes samples as the values of 16-bit integers. */
  private static final double SCALE = 32768;

  private static final double[] HAMMING =
      IntStream.range(0, FRAME)
          .mapToDouble(i -> 0.54 - 0.46 * Math.cos(2 * Math.PI * i / (FRAME - 1)))
          .toArray();
  private static final List<Triangle> TRIANGLES =
      IntStream.range(0, BINS).mapToObj(FilterBank::triangle).toList();

  /** The weights of the spectrum's lines from {@code first} on. */
  private record Triangle(int first, double[] weights) {}

  private FilterBank() {}

  /** A row of log energies for each 10 ms. */
  static float[][] of(float[] samples) {
    float[][] frames = new float[Math.max(0, (samples.length - FRAME + SHIFT) / SHIFT)][];
    double[][] signal = new double[2][FFT];
    double[][] power = new double[2][FFT / 2];
    // One complex transform does for two real frames. An odd last one is its own partner.
    for (int first = 0; first < frames.length; first += 2) {
      int second = Math.min(first + 1, frames.length - 1);
      shape(samples, first * SHIFT, signal[0]);
      shape(samples, second * SHIFT, signal[1]);
      FastFourierTransformer.transformInPlace(
          signal, DftNormalization.STANDARD, TransformType.FORWARD);
      separate(signal[0], signal[1], power);
      frames[first] = logEnergies(power[0]);
      frames[second] = logEnergies(power[1]);
    }
    return frames;
  }

  /** Takes a frame's mean out, and applies the pre-emphasis and the window. */
  private static void shape(float[] samples, int from, double[] frame) {
    double sum = 0;
    for (int i = 0; i < FRAME; i++) {
      sum += samples[from + i];
    }
    double mean = sum / FRAME;
    double previous = samples[from] - mean;
    for (int i = 0; i < FRAME; i++) {
      double sample = samples[from + i] - mean;
      frame[i] = SCALE * (sample - PRE_EMPHASIS * previous) * HAMMING[i];
      previous = sample;
    }
    Arrays.fill(frame, FRAME, FFT, 0);
  }

  /** Given Z, the transform of a + ib: A is (Z[k] + Z*[-k]) / 2, and iB is (Z[k] - Z*[-k]) / 2. */
  private static void separate(double[] real, double[] imaginary, double[][] power) {
    for (int k = 1; k < FFT / 2; k++) {
      power[0][k] = square(real[k] + real[FFT - k], imaginary[k] - imaginary[FFT - k]) / 4;
      power[1][k] = square(real[k] - real[FFT - k], imaginary[k] + imaginary[FFT - k]) / 4;
    }
  }

  private static double square(double real, double imaginary) {
    return real * real + imaginary * imaginary;
  }

  private static float[] logEnergies(double[] power) {
    float[] energies = new float[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      Triangle triangle = TRIANGLES.get(bin);
      double energy = 0;
      int line = triangle.first();
      for (double weight : triangle.weights()) {
        energy += weight * power[line++];
      }
      energies[bin] = (float) Math.log(Math.max(energy, FLOOR));
    }
    return energies;
  }

  private static Triangle triangle(int bin) {
    double step = (mel(Sound.RATE / 2.0) - mel(LOWEST_HZ)) / (BINS + 1);
    double peak = mel(LOWEST_HZ) + (bin + 1) * step;
    IntToDoubleFunction weight =
        line -> 1 - Math.abs(mel((double) line * Sound.RATE / FFT) - peak) / step;
    int[] lines =
        IntStream.range(0, FFT / 2).filter(line -> weight.applyAsDouble(line) > 0).toArray();
    return new Triangle(lines[0], IntStream.of(lines).mapToDouble(weight).toArray());
  }

  private static double mel(double hertz) {
    return 1127 * Math.log1p(hertz / 700);
  }
}
