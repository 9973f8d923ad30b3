package dev.turnwise.cli.internal.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.audio.Window;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes one segment of all the windows of a channel. Its id is its stream's name. */
interface Utterance {
  void add(Window window, Extractor extractor);

  /** Needs at least one window. */
  Segment toSegment(String name, Extractor extractor);

  /** The mean of the windows' embeddings, by their seconds. Most utterances are one window. */
  final class Whole implements Utterance {
    private float[] sum = {};
    private double seconds;
    private double start;
    private double end;

    @Override
    public void add(Window window, Extractor extractor) {
      if (seconds == 0) {
        sum = new float[extractor.dimension()];
        start = window.start();
      }
      end = window.end();
      seconds += end - window.start();
      Vectors.add(end - window.start(), extractor.embed(window), sum, 0);
    }

    @Override
    public Segment toSegment(String name, Extractor extractor) {
      float[] mean = new float[sum.length];
      Vectors.scale(1 / seconds, sum, mean, 0);
      return new Segment(name, start, end, mean, 0, name);
    }
  }

  /** One of the longest windows, drawn at random, and the same in every run. */
  final class OneWindow implements Utterance {
    private @Nullable Window chosen;
    private int chosenLot;

    @Override
    public void add(Window window, Extractor extractor) {
      int lot = new SplittableRandom(Arrays.hashCode(window.frames()[0])).nextInt();
      int longer = chosen == null ? 1 : window.frames().length - chosen.frames().length;
      if (longer > 0 || (longer == 0 && lot > chosenLot)) {
        chosen = window;
        chosenLot = lot;
      }
    }

    @Override
    public Segment toSegment(String name, Extractor extractor) {
      Window window = Objects.requireNonNull(chosen);
      return new Segment(name, window.start(), window.end(), extractor.embed(window), 0, name);
    }
  }
}
