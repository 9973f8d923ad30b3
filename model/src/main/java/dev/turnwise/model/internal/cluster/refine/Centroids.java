package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * What {@code refine} needs of each speaker for every segment: the sum of its speech, and how far
 * that can be trusted.
 *
 * <p>Under spherical PLDA a centroid of t seconds has an expected cosine of √(t / (t + τ)) with the
 * speaker's true direction. Dividing by that makes young and old speakers comparable.
 */
public final class Centroids {
  /** τ against a single segment or chunk. */
  static final double TAU_SEGMENT = 1;

  /** τ between two sets of speech, which is more cautious. */
  static final double TAU_SET = 8;

  /** The least length that a sum is taken to have. */
  static final double TINY = 1e-12;

  /** What goes with one sum. */
  public static final class Entry {
    private final Speaker speaker;

    /** The filter's probability that this speaker spoke last. */
    public double belief;

    /** Whether the speaker was heard since the last review. */
    public boolean touched = true;

    // Cached: 1 / (norm · reliability) for both values of τ, and the prior's weight.
    private double segmentScale;
    private double setScale;
    private double rootSeconds;

    private Entry(Speaker speaker) {
      this.speaker = speaker;
    }
  }

  /** A row for each entry. */
  public final Rows sums = new Rows();

  public final List<Entry> entries = new ArrayList<>();

  /** Gives the next stored sum its speaker. */
  public void restore(Speaker speaker, double belief, boolean touched) {
    Entry entry = new Entry(speaker);
    entry.belief = belief;
    entry.touched = touched;
    entries.add(entry);
    refresh(size() - 1);
  }

  static double reliability(double seconds, double tau) {
    return Math.sqrt(seconds / (seconds + tau));
  }

  int size() {
    return entries.size();
  }

  Entry entry(int speaker) {
    return entries.get(speaker);
  }

  Speaker speaker(int speaker) {
    return entries.get(speaker).speaker;
  }

  int indexOf(Speaker speaker) {
    int index = 0;
    while (speaker(index).key != speaker.key) {
      index++;
    }
    return index;
  }

  /** Opens a speaker with one segment. */
  int open(Speaker opened, float[] x, double seconds) {
    sums.append(seconds, x);
    entries.add(new Entry(opened));
    int speaker = size() - 1;
    speaker(speaker).seconds = seconds;
    refresh(speaker);
    return speaker;
  }

  int open(Speaker opened, Sketch sketch) {
    sums.append(sums.width());
    entries.add(new Entry(opened));
    int speaker = size() - 1;
    set(speaker, sketch);
    return speaker;
  }

  void add(int speaker, float[] x, double seconds) {
    sums.add(speaker, seconds, x);
    speaker(speaker).seconds += seconds;
    entries.get(speaker).touched = true;
    refresh(speaker);
  }

  /** Sums the speaker afresh from its chunks, which also clears the rounding of {@link #add}. */
  void set(int speaker, Sketch sketch) {
    sketch.sumInto(sums, speaker);
    speaker(speaker).seconds = sketch.seconds();
    refresh(speaker);
  }

  void remove(int speaker) {
    sums.remove(speaker);
    entries.remove(speaker);
  }

  float[] mean(int speaker) {
    float[] mean = sums.copyOf(speaker);
    Vectors.scale(1 / speaker(speaker).seconds, mean, mean, 0);
    return mean;
  }

  /** out[k] = the corrected cosine of a unit vector with speaker k. */
  void similarities(float[] x, Workspace workspace, double[] out) {
    float[] products = workspace.products(size());
    sums.dots(x, products);
    correct(products, out);
  }

  /** The same for a unit vector among some rows. */
  void similarities(Rows rows, int row, Workspace workspace, double[] out) {
    float[] products = workspace.products(size());
    sums.dots(rows, row, products);
    correct(products, out);
  }

  /** out[r] = the corrected cosine of row r with one speaker, times that row's length. */
  void similaritiesOf(int speaker, Rows rows, Workspace workspace, double[] out) {
    float[] products = workspace.products(rows.count());
    rows.dots(sums, speaker, products);
    double scale = entries.get(speaker).segmentScale;
    for (int r = 0; r < rows.count(); r++) {
      out[r] = products[r] * scale;
    }
  }

  private void correct(float[] products, double[] out) {
    for (int k = 0; k < size(); k++) {
      out[k] = products[k] * entries.get(k).segmentScale;
    }
  }

  /** out[k] = the corrected cosine between two speakers. */
  void likenesses(int speaker, Workspace workspace, double[] out) {
    float[] products = workspace.products(size());
    sums.dots(sums, speaker, products);
    for (int k = 0; k < size(); k++) {
      out[k] = products[k] * (entries.get(k).setScale * entries.get(speaker).setScale);
    }
  }

  /** How likely a change of speaker is to lead to this one, up to {@link #priorTotal}. */
  double priorWeight(int speaker) {
    return entries.get(speaker).rootSeconds;
  }

  double priorTotal() {
    double total = 0;
    for (int k = 0; k < size(); k++) {
      total += entries.get(k).rootSeconds;
    }
    return total;
  }

  private void refresh(int speaker) {
    Entry entry = entries.get(speaker);
    double seconds = speaker(speaker).seconds;
    double norm = Math.max(sums.norm(speaker), TINY);
    entry.segmentScale = 1 / (norm * reliability(seconds, TAU_SEGMENT));
    entry.setScale = 1 / (norm * reliability(seconds, TAU_SET));
    entry.rootSeconds = Math.sqrt(seconds);
  }
}
