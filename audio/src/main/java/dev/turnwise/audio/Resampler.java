package dev.turnwise.audio;

import java.util.Arrays;
import org.hipparchus.util.ArithmeticUtils;

/** Brings one channel to 16 kHz with a polyphase windowed sinc, and shifts nothing in time. */
final class Resampler {
  /** The filter falls within this last part of the band that both rates can hold. */
  private static final double TRANSITION = 0.08;

  /** A Blackman window of n taps falls by 74 dB within this many n-ths of the rate. */
  private static final double BLACKMAN_WIDTH = 5.5;

  /** The usual rates need fewer. For an odd one, times are rounded to this part of a sample. */
  private static final int MAX_PHASES = 1024;

  private final int rate;
  private final float[][] phases;
  private final int reach;
  private final Tape input = new Tape();
  private long produced;

  Resampler(int rate) {
    this.rate = rate;
    double band = Math.min(rate, Sound.RATE) / 2.0 / rate;
    // A multiple of the vector kernels' stride, so that no dot product has a slow remainder.
    reach = 32 * (int) Math.ceil(BLACKMAN_WIDTH / (TRANSITION * band) / 2 / 32);
    int count = Math.min(MAX_PHASES, Sound.RATE / ArithmeticUtils.gcd(rate, Sound.RATE));
    phases = new float[count][];
    Arrays.setAll(phases, phase -> taps((double) phase / count, band * (1 - TRANSITION / 2)));
    input.append(new float[reach - 1]);
  }

  /** Takes samples, and returns those that the filter can now see all around. */
  float[] push(float[] samples) {
    if (rate == Sound.RATE) {
      return samples;
    }
    input.append(samples);
    long positions = Math.max(0, input.end() - 2L * reach + 1);
    float[] out = new float[(int) ((positions * Sound.RATE + rate - 1) / rate - produced)];
    for (int i = 0; i < out.length; i++) {
      long time = produced++ * rate;
      int phase = (int) (time % Sound.RATE * phases.length / Sound.RATE);
      out[i] = input.dot(time / Sound.RATE, phases[phase]);
    }
    input.release(produced * rate / Sound.RATE);
    return out;
  }

  /** The last samples, as if silence followed. */
  float[] flush() {
    return push(new float[rate == Sound.RATE ? 0 : reach]);
  }

  /** For an output that lies {@code offset} after an input. The cutoff is a part of the rate. */
  private float[] taps(double offset, double cutoff) {
    float[] taps = new float[2 * reach];
    for (int i = 0; i < taps.length; i++) {
      double x = Math.PI * (i - (reach - 1) - offset);
      double sinc = x == 0 ? 2 * cutoff : Math.sin(2 * cutoff * x) / x;
      taps[i] =
          (float) (sinc * (0.42 + 0.5 * Math.cos(x / reach) + 0.08 * Math.cos(2 * x / reach)));
    }
    return taps;
  }
}
