package dev.turnwise.benchmarks.micro;

import dev.turnwise.cli.simulation.Simulator;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** An endless stream in which a fixed number of simulated speakers take turns of nine seconds. */
public final class Panel {
  private static final double HOP = 0.96;
  static final double WINDOW = 1.44;

  private static final int WINDOWS_EACH = 63;
  private static final int TURN = 9;

  private final int speakers;
  private final float[][] embeddings;
  private long position;
  private int next;

  public Panel(int speakers, int dimension) {
    this.speakers = speakers;
    List<Segment> corpus = new Simulator(dimension, 1).corpus(speakers, 2 * WINDOWS_EACH);
    List<List<float[]>> turns = new ArrayList<>();
    for (int i = 0; i < corpus.size(); i += 2) {
      if (i % (2 * TURN) == 0) {
        turns.add(new ArrayList<>());
      }
      // Two windows in one make voices so clear that every clusterer counts them right.
      float[] embedding = corpus.get(i).embedding();
      Vectors.add(1, corpus.get(i + 1).embedding(), embedding, 0);
      turns.get(turns.size() - 1).add(embedding);
    }
    Collections.shuffle(turns, new Random(1));
    embeddings =
        turns.stream()
            .flatMap(List::stream)
            .map(Preprocessing.UNIT_LENGTH::apply)
            .toArray(float[][]::new);
  }

  /** A clusterer by its threshold's key, such as {@code vb/psda}, with a model of these voices. */
  public static Diarizer.Builder diarizer(String clusterer, int dimension) {
    double[] direction = new double[dimension];
    Arrays.fill(direction, 1);
    Model model =
        Model.builder(dimension)
            .backend(new SphericalPlda(dimension, 0.55 / dimension, 0.45 / dimension))
            .backend(new Psda(direction, 1, 1.6 * dimension))
            .build();
    String[] parts = clusterer.split("/", 2);
    Diarizer.Builder builder = Diarizer.builder().model(model).algorithm(Algorithm.parse(parts[0]));
    return parts.length == 1 ? builder : builder.backend(BackendKind.parse(parts[1]));
  }

  public float[] nextEmbedding() {
    next = next + 1 == embeddings.length ? 0 : next + 1;
    return embeddings[next];
  }

  double nextStart() {
    return HOP * position++;
  }

  public Segment next() {
    double start = nextStart();
    return new Segment("panel", start, start + WINDOW, nextEmbedding());
  }

  /** Feeds a stream until every sketch is full. */
  public StreamDiarizer warm(StreamDiarizer stream) {
    for (int i = 0; i < 3 * embeddings.length; i++) {
      stream.accept(next(), event -> {});
    }
    checkSpeakers(stream);
    return stream;
  }

  /** A figure for 16 speakers is worth nothing if the clusterer saw 3, or 40. */
  public void checkSpeakers(StreamDiarizer stream) {
    if (Math.abs(stream.speakerCount() - speakers) > speakers / 32) {
      throw new IllegalStateException(
          "the stream has " + stream.speakerCount() + " speakers, not " + speakers);
    }
  }
}
