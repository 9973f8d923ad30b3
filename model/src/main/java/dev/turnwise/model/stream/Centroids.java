package dev.turnwise.model.stream;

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
final class Centroids {
  /** τ against a single segment or chunk. */
  static final double TAU_SEGMENT = 1;

  /** τ between two sets of speech, which is more cautious. */
  static final double TAU_SET = 8;

  /** The least length that a sum is taken to have. */
  static final double TINY = 1e-12;

  /** What goes with one sum. */
  static final class Entry {
    /** The filter's probability that this speaker spoke last. */
    double belief;

    /** Whether the speaker was heard since the last review. */
    boolean touched;

    // Cached: 1 / (norm · reliability) for both values of τ, and the prior's weight.
    private double segmentScale;
    private double setScale;
    private double rootSeconds;
  }

  private final Roster roster;
  private final Rows sums;
  private final List<Entry> entries = new ArrayList<>();

  Centroids(Roster roster) {
    this.roster = roster;
    sums = new Rows();
  }

  Centroids(StateReader in, Roster roster) {
    this.roster = roster;
    sums = new Rows(in);
    for (int k = 0; k < sums.count(); k++) {
      Entry entry = new Entry();
      entry.belief = in.number();
      entry.touched = in.flag();
      entries.add(entry);
      refresh(k);
    }
  }

  void write(StateWriter out) {
    sums.write(out);
    entries.forEach(entry -> out.number(entry.belief).flag(entry.touched));
  }

  long heapBytes() {
    return sums.heapBytes();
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
    return roster.get(speaker);
  }

  /** Opens a speaker with one segment. */
  int open(float[] x, double seconds) {
    sums.append(seconds, x);
    int speaker = register();
    roster.get(speaker).seconds = seconds;
    refresh(speaker);
    return speaker;
  }

  int open(Sketch sketch) {
    sums.append(sums.width());
    int speaker = register();
    set(speaker, sketch);
    return speaker;
  }

  private int register() {
    Entry entry = new Entry();
    entry.touched = true;
    entries.add(entry);
    roster.open();
    return size() - 1;
  }

  void add(int speaker, float[] x, double seconds) {
    sums.add(speaker, seconds, x);
    roster.get(speaker).seconds += seconds;
    entries.get(speaker).touched = true;
    refresh(speaker);
  }

  /** Sums the speaker afresh from its chunks, which also clears the rounding of {@link #add}. */
  void set(int speaker, Sketch sketch) {
    sketch.sumInto(sums, speaker);
    roster.get(speaker).seconds = sketch.seconds();
    refresh(speaker);
  }

  void remove(int speaker) {
    sums.remove(speaker);
    entries.remove(speaker);
    roster.remove(speaker);
  }

  float[] mean(int speaker) {
    float[] mean = sums.copyOf(speaker);
    Vectors.scale(1 / roster.get(speaker).seconds, mean, mean, 0);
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
    double seconds = roster.get(speaker).seconds;
    double norm = Math.max(sums.norm(speaker), TINY);
    entry.segmentScale = 1 / (norm * reliability(seconds, TAU_SEGMENT));
    entry.setScale = 1 / (norm * reliability(seconds, TAU_SET));
    entry.rootSeconds = Math.sqrt(seconds);
  }
}
