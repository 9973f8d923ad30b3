package dev.turnwise.benchmarks.micro;

import dev.turnwise.model.Model;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An endless stream in which a fixed number of simulated speakers take turns of nine seconds. No
 * window comes twice, or {@code refine} would take it for a jingle and learn nothing. A turn's
 * first window holds the voice before about as much as its own, which leaves {@code vb} in doubt
 * about as often as real recordings do.
 */
public final class Panel {
  /** So many windows are made at a time, off the clock. */
  public static final int BATCH = 64;

  private static final double HOP = 0.96;
  private static final double WINDOW = 1.44;
  private static final int TURN = 9;
  private static final int WARM_WINDOWS_EACH = 189;

  /** The speaker's part of an embedding's variance. */
  private static final double CLARITY = 0.55;

  private static final int NOISE_SLICES = 1 << 13;

  private final SplittableRandom random = new SplittableRandom(1);
  private final float[][] voices;
  private final float[] noise;
  private long position;
  private int speaker;

  public Panel(int speakers, int dimension) {
    voices = new float[speakers][];
    for (int i = 0; i < speakers; i++) {
      voices[i] = gaussian(dimension, 1);
      Vectors.normalize(voices[i], Math.sqrt(CLARITY), voices[i]);
    }
    noise = gaussian(NOISE_SLICES + dimension, (1 - CLARITY) / dimension / 3);
  }

  /** A clusterer by its threshold's key, such as {@code vb/psda}, with a model of these voices. */
  public static Diarizer.Builder diarizer(String clusterer, int dimension) {
    double[] direction = new double[dimension];
    Arrays.fill(direction, 1);
    Model model =
        Model.builder(dimension)
            .backend(new SphericalPlda(dimension, CLARITY / dimension, (1 - CLARITY) / dimension))
            .backend(new Psda(direction, 1, 1.6 * dimension))
            .build();
    String[] parts = clusterer.split("/", 2);
    Diarizer.Builder builder = Diarizer.builder().model(model).algorithm(Algorithm.parse(parts[0]));
    return parts.length == 1 ? builder : builder.backend(BackendKind.parse(parts[1]));
  }

  /** The next window, at unit length. */
  public Segment next() {
    float[] x = voices[speaker].clone();
    if (position % TURN == 0) {
      long turn = position / TURN;
      // Everyone is first heard alone, one after another.
      boolean isNew = turn < voices.length;
      speaker = isNew ? (int) turn : random.nextInt(voices.length);
      double before = isNew ? 0 : random.nextDouble(0.35, 0.65);
      Vectors.scale(before, x, x, 0);
      Vectors.add(1 - before, voices[speaker], x, 0);
      Vectors.normalize(x, Math.sqrt(CLARITY), x);
    }
    // Three slices of a pool make new noise, for a fraction of what drawing it would cost.
    for (int slice = 0; slice < 3; slice++) {
      Vectors.add(noise, random.nextInt(NOISE_SLICES), x, 0, x.length);
    }
    Vectors.normalize(x, 1, x);
    double start = HOP * position++;
    return new Segment("panel", start, start + WINDOW, x);
  }

  public void fill(Segment[] batch) {
    Arrays.setAll(batch, i -> next());
  }

  /** Feeds a stream until every sketch is full. */
  public StreamDiarizer warm(StreamDiarizer stream) {
    for (int i = 0; i < WARM_WINDOWS_EACH * voices.length; i++) {
      stream.accept(next(), event -> {});
    }
    checkSpeakers(stream);
    return stream;
  }

  /** A figure for 16 speakers is worth nothing if the clusterer saw 3, or 40. */
  public void checkSpeakers(StreamDiarizer stream) {
    int speakers = voices.length;
    int extra = stream.speakerCount() - speakers;
    // Voices that are in doubt leave a stray speaker in days of speech. It only makes a step
    // slower.
    if (extra < -speakers / 32 || extra > 1 + speakers / 16) {
      throw new IllegalStateException(
          "the stream has " + stream.speakerCount() + " speakers, not " + speakers);
    }
  }

  private float[] gaussian(int length, double variance) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) random.nextGaussian(0, Math.sqrt(variance));
    }
    return values;
  }
}
