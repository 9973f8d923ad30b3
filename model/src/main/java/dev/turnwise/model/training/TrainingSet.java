package dev.turnwise.model.training;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.training.Squares.Triangle;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** All that EM knows of the data: each speaker's count and mean, and the scatter around those. */
public final class TrainingSet {
  /** Squares are summed from floats, so a smaller share of them than this is only rounding. */
  private static final double RESOLUTION = 1e-6;

  /** One speaker's number of embeddings, and their mean. */
  record Speaker(double count, double[] mean) {}

  private final List<Speaker> speakers;
  private final List<String> names;
  private final double[] squares;
  private final long embeddings;

  /**
   * Adds up the sums of any number of {@link Accumulator}s.
   *
   * @throws IllegalArgumentException if the data cannot tell how speakers differ, or how one varies
   */
  public TrainingSet(Iterable<Sum> sums) {
    SortedMap<String, Sum> totals = new TreeMap<>();
    sums.forEach(sum -> totals.merge(sum.key(), sum, Sum::plus));
    Sum all = totals.remove(Sum.SQUARES);
    if (all == null || totals.isEmpty()) {
      throw new IllegalArgumentException("there are no embeddings; give files that hold some");
    }
    if (totals.size() == 1) {
      throw new IllegalArgumentException(
          "every embedding belongs to the single speaker '%s', and training needs two speakers or more; add others, or correct the labels"
              .formatted(totals.firstKey()));
    }
    if (totals.size() == all.count()) {
      throw new IllegalArgumentException(
          "no speaker has two utterances ('%s' and the other %s have one each), so nothing shows how a voice varies; add utterances, or correct the labels"
              .formatted(totals.firstKey(), totals.size() - 1));
    }
    embeddings = all.count();
    squares = all.values();
    names = List.copyOf(totals.keySet());
    speakers = totals.values().stream().map(TrainingSet::speaker).toList();
    if (scatterTrace() <= dimension() * leastScatter()) {
      throw new IllegalArgumentException(
          "each speaker's embeddings all point the same way, so nothing shows how a voice varies; give an embedding for each utterance, not copies of one");
    }
  }

  private static Speaker speaker(Sum sum) {
    double[] mean = new double[sum.values().length];
    Arrays.setAll(mean, i -> sum.values()[i] / sum.count());
    return new Speaker((double) sum.count(), mean);
  }

  public int dimension() {
    return speakers.get(0).mean().length;
  }

  public long embeddingCount() {
    return embeddings;
  }

  public int speakerCount() {
    return speakers.size();
  }

  /** In order. */
  @Internal
  public List<String> speakerNames() {
    return names;
  }

  /** The mean of all embeddings. */
  public double[] mean() {
    double[] mean = new double[dimension()];
    speakers.forEach(speaker -> Doubles.add(speaker.count() / embeddings, speaker.mean(), mean));
    return mean;
  }

  /** In the order of their names, so that no result depends on the order of the sums. */
  List<Speaker> speakers() {
    return speakers;
  }

  /** Σ‖x − the speaker's mean‖². */
  double scatterTrace() {
    double scatter = squaresTrace();
    for (Speaker speaker : speakers) {
      scatter -= speaker.count() * Doubles.dot(speaker.mean(), speaker.mean());
    }
    return scatter;
  }

  /** Σ(x − the speaker's mean)² for each dimension, and never 0. */
  double[] scatterDiagonal() {
    require(squares.length >= dimension());
    double[] scatter = squaresDiagonal();
    for (Speaker speaker : speakers) {
      for (int i = 0; i < scatter.length; i++) {
        scatter[i] -= speaker.count() * speaker.mean()[i] * speaker.mean()[i];
      }
    }
    double least = leastScatter();
    return Arrays.stream(scatter).map(value -> Math.max(least, value)).toArray();
  }

  /**
   * Σ(x − the speaker's mean)(x − the speaker's mean)ᵀ, with a tiny ridge where it is singular.
   * That is done here and not between iterations, so EM stays exact.
   */
  DMatrixRMaj scatterMatrix() {
    require(hasTriangle());
    int d = dimension();
    DMatrixRMaj weighted = new DMatrixRMaj(speakers.size(), d);
    for (int k = 0; k < speakers.size(); k++) {
      Speaker speaker = speakers.get(k);
      for (int i = 0; i < d; i++) {
        weighted.set(k, i, Math.sqrt(speaker.count()) * speaker.mean()[i]);
      }
    }
    DMatrixRMaj scatter = CommonOps_DDRM.multInner(weighted, null);
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        scatter.set(
            i, j, squares[Triangle.index(Math.max(i, j), Math.min(i, j))] - scatter.get(i, j));
      }
    }
    return Covariances.positiveDefinite(scatter, leastScatter());
  }

  private double leastScatter() {
    return RESOLUTION * squaresTrace() / dimension();
  }

  private double squaresTrace() {
    return Arrays.stream(squaresDiagonal()).sum();
  }

  /** Of length 1 if only the trace was summed. */
  private double[] squaresDiagonal() {
    return hasTriangle()
        ? IntStream.range(0, dimension()).mapToDouble(i -> squares[Triangle.index(i, i)]).toArray()
        : squares.clone();
  }

  private boolean hasTriangle() {
    return squares.length == Triangle.index(dimension(), 0);
  }

  private static void require(boolean summed) {
    if (!summed) {
      throw new IllegalStateException("the Accumulator was not told of this back-end");
    }
  }
}
