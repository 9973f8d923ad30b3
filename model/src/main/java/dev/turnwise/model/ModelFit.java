package dev.turnwise.model;

import dev.turnwise.model.Preprocessing.Center;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Notices embeddings of another extractor than the one that a model was trained on. A PLDA knows
 * how far embeddings spread along each of its axes. Foreign ones know nothing of those axes: they
 * spread too far where speakers hardly differ, and too little where speakers differ most.
 */
@Internal
public final class ModelFit {
  private static final int SAMPLE = 500;
  private static final int LEAST_SAMPLE = 16;
  private static final int LEAST_AXES = 32;

  // Of a variance, as a multiple of that in training. Six recordings have 1.1 to 1.2 with their own
  // extractor's PLDA, and 2.1 to 2.6 with another's.
  private static final double WIDE = 1.6;
  private static final double UNEVEN = 3;
  private static final double FAR = 5;

  private final @Nullable Model model;
  private final List<float[]> sample = new ArrayList<>();

  public ModelFit(@Nullable Model model) {
    this.model = model;
  }

  /** Takes an embedding that the model admits, before preprocessing. */
  public void add(float[] embedding) {
    if (model != null && sample.size() < SAMPLE) {
      sample.add(embedding);
    }
  }

  /** The cause and the cure, if the first embeddings do not fit. */
  public Optional<String> doubt() {
    if (model == null || sample.size() < LEAST_SAMPLE || model.dimension() < LEAST_AXES) {
      return Optional.empty();
    }
    Preprocessing steps = model.preprocessing();
    boolean odd =
        hasOtherMean(steps)
            || model.backends().stream().anyMatch(backend -> spreadsOddly(backend, steps));
    return odd
        ? Optional.of(
            "the embeddings are unlike those that %s was trained on, so the result may be far off; give --model one that was made for this extractor, or leave it out"
                .formatted(model))
        : Optional.empty();
  }

  /** Taking away their own mean makes embeddings shorter, and never much longer. */
  private boolean hasOtherMean(Preprocessing preprocessing) {
    if (preprocessing.steps().isEmpty()
        || !(preprocessing.steps().get(0) instanceof Center center)) {
      return false;
    }
    double before = sample.stream().mapToDouble(x -> Vectors.dot(x, x)).sum();
    double after =
        sample.stream()
            .map(x -> center.apply(x, new float[x.length]))
            .mapToDouble(x -> Vectors.dot(x, x))
            .sum();
    return after > WIDE * before;
  }

  private boolean spreadsOddly(GenerativeBackend backend, Preprocessing preprocessing) {
    double[] psi = backend.betweenByAxis();
    if (psi.length < LEAST_AXES) {
      return false;
    }
    double[] spread = new double[psi.length];
    for (float[] embedding : sample) {
      float[] x = backend.project(preprocessing.apply(embedding), new float[psi.length]);
      for (int i = 0; i < psi.length; i++) {
        spread[i] += x[i] * x[i] / (1 + psi[i]) / sample.size();
      }
    }
    double[] byPsi =
        IntStream.range(0, psi.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> psi[i]))
            .mapToDouble(i -> spread[i])
            .toArray();
    int quarter = psi.length / 4;
    double weakest = Arrays.stream(byPsi, 0, quarter).sum() / quarter;
    double strongest = Arrays.stream(byPsi, psi.length - quarter, psi.length).sum() / quarter;
    return weakest > FAR || (weakest > WIDE && weakest > UNEVEN * strongest);
  }
}
