package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses embeddings that were saved with their times or their index in front or behind. Those
 * outweigh all other values, and would make everyone one speaker.
 */
final class TimesInVectors implements Cursor<KeyedRow> {
  /** The rows that it takes to be sure. */
  static final int SAMPLE = 64;

  private static final int LEAST_ROWS = 4;
  private static final int LEAST_DIMENSION = 10;
  private static final double LEAST_STEP = 0.05;

  /** Windows overlap, so a true value may rise for a while; but not for this many rows. */
  private static final int LONG_RISE = 32;

  private final Object file;
  private final Cursor<KeyedRow> rows;
  private final List<float[]> sample = new ArrayList<>();
  private boolean judged;

  TimesInVectors(Object file, Cursor<KeyedRow> rows) {
    this.file = file;
    this.rows = rows;
  }

  @Override
  public @Nullable KeyedRow next() {
    KeyedRow keyed = rows.next();
    if (!judged) {
      if (keyed != null && fitsSample(keyed.row().vector())) {
        sample.add(keyed.row().vector());
      }
      judged = keyed == null || sample.size() == SAMPLE;
      if (judged && sample.size() >= LEAST_ROWS) {
        judge(sample.get(0).length);
      }
    }
    return keyed;
  }

  private boolean fitsSample(float[] vector) {
    return vector.length >= LEAST_DIMENSION
        && (sample.isEmpty() || vector.length == sample.get(0).length)
        && Double.isFinite(Vectors.norm(vector));
  }

  private void judge(int dimension) {
    double usual = IntStream.range(3, dimension - 3).mapToDouble(this::range).max().orElse(0);
    List<String> found =
        IntStream.of(0, 1, 2, dimension - 3, dimension - 2, dimension - 1)
            .filter(column -> holdsTimes(column, usual))
            .mapToObj(String::valueOf)
            .toList();
    if (!found.isEmpty() && usual > 0 && !holdsTimes(dimension / 2, usual)) {
      throw new BadInputException(
          file,
          "the values at index %s of the embeddings grow from row to row, and seem to be times or an index; save them apart, as in numpy.savez('e.npz', starts=x[:, 0], ends=x[:, 1], embeddings=x[:, 2:]), or name a table's columns start,end,e0,e1,..."
              .formatted(String.join(" and ", found)));
    }
  }

  /** Times rise by even steps, or without a break and further than any true value goes. */
  private boolean holdsTimes(int column, double usualRange) {
    double[] steps =
        IntStream.range(1, sample.size())
            .mapToDouble(row -> sample.get(row)[column] - sample.get(row - 1)[column])
            .sorted()
            .toArray();
    double step = steps[steps.length / 2];
    long even = Arrays.stream(steps).filter(other -> Math.abs(other / step - 1) < 1e-3).count();
    return step >= LEAST_STEP
        && sample.stream().allMatch(vector -> vector[column] >= 0)
        && (even > Math.max(2, 0.6 * steps.length)
            || (steps[0] >= 0 && (sample.size() >= LONG_RISE || range(column) > 2 * usualRange)));
  }

  private double range(int column) {
    DoubleSummaryStatistics values =
        sample.stream().mapToDouble(vector -> vector[column]).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  @Override
  public void close() {
    rows.close();
  }
}
