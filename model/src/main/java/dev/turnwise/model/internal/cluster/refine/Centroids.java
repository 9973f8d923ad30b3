package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.ArrayList;
import java.util.List;

/**
 * Each speaker's mean embedding, and how far that can be trusted. Speakers are numbered from 0.
 *
 * <p>A mean of t seconds is expected to have a cosine of √(t / (t + τ)) with the true voice. A
 * <i>similarity</i> is a cosine divided by that, which makes young and old speakers comparable.
 */
public final class Centroids {
  /** The seconds at which a mean is half signal and half noise. */
  private static final double TAU = 1;

  /** What goes with one mean. Its seconds are the speaker's. */
  public static final class Entry {
    public final Speaker speaker;

    /** When the speaker was heard, on average. */
    public double time;

    /** The filter's probability that this speaker spoke last. */
    public double belief;

    /** Whether the next review is to look at the speaker. */
    public boolean touched = true;

    // Cached. The factor turns a product into a similarity, under that stretch.
    private double square;
    private double rootSeconds;
    private double factor;
    private double stretch;

    private Entry(Speaker speaker) {
      this.speaker = speaker;
    }
  }

  /** A row for each entry. */
  public final Rows means = new Rows();

  public final List<Entry> entries = new ArrayList<>();
  private final Scale scale;

  public Centroids(Scale scale) {
    this.scale = scale;
  }

  /** What turns a product with a mean of so many seconds into a similarity. */
  static double factor(double square, double seconds, Scale scale) {
    return Math.sqrt((seconds + TAU) / seconds) / scale.length(square);
  }

  public int size() {
    return entries.size();
  }

  Entry entry(int k) {
    return entries.get(k);
  }

  public Speaker speaker(int k) {
    return entries.get(k).speaker;
  }

  public int indexOf(Speaker speaker) {
    int k = 0;
    while (speaker(k).key != speaker.key) {
      k++;
    }
    return k;
  }

  /** Adds a speaker with a sketch's speech, and returns its place. */
  public int open(Speaker speaker, Sketch sketch) {
    entries.add(new Entry(speaker));
    int k = means.append(sketch.means.width());
    set(k, sketch);
    return k;
  }

  /** Adds a speaker whose seconds are set. */
  public Entry add(Speaker speaker, float[] mean, double time) {
    Entry entry = new Entry(speaker);
    entry.time = time;
    means.put(size(), mean);
    entries.add(entry);
    refresh(size() - 1);
    return entry;
  }

  void set(int k, Sketch sketch) {
    Sketch.Chunk all = sketch.meanInto(means, k);
    speaker(k).seconds = all.seconds();
    entry(k).time = all.time();
    refresh(k);
  }

  private void refresh(int k) {
    Entry entry = entries.get(k);
    entry.square = means.dot(k, means, k);
    entry.rootSeconds = Math.sqrt(entry.speaker.seconds);
    entry.stretch = Double.NaN;
  }

  public void remove(int k) {
    means.remove(k);
    entries.remove(k);
  }

  Speech speech(int k) {
    Entry entry = entries.get(k);
    return new Speech(entry.square, entry.speaker.seconds, entry.time);
  }

  /** out[other] = the {@link Speech#margin} between two speakers; infinite for one and the same. */
  public void margins(int k, double[] out) {
    float[] products = productsWith(k);
    Speech speech = speech(k);
    for (int other = 0; other < size(); other++) {
      out[other] = speech.margin(speech(other), products[other], scale);
    }
    out[k] = Double.POSITIVE_INFINITY;
  }

  /** Of every mean with one, in an array that is reused. */
  float[] productsWith(int k) {
    float[] products = Workspace.ofThread().products(size());
    means.dots(means, k, products);
    return products;
  }

  /** out[k] = the similarity of a unit vector to speaker k. */
  public void similarities(float[] x, double[] out) {
    float[] products = Workspace.ofThread().products(size());
    means.dots(x, products);
    toSimilarities(products, out);
  }

  /** The same for a unit vector among some rows. */
  void similarities(Rows rows, int row, double[] out) {
    float[] products = Workspace.ofThread().products(size());
    means.dots(rows, row, products);
    toSimilarities(products, out);
  }

  private void toSimilarities(float[] products, double[] out) {
    for (int k = 0; k < size(); k++) {
      out[k] = similarity(k, products[k]);
    }
  }

  /** Of whatever has that product with the speaker's mean. */
  double similarity(int k, double product) {
    Entry entry = entries.get(k);
    if (entry.stretch != scale.stretch) {
      entry.stretch = scale.stretch;
      entry.factor = factor(entry.square, entry.speaker.seconds, scale);
    }
    return scale.dot(product) * entry.factor;
  }

  /** How likely a change of speaker is to lead to this one, up to {@link #priorTotal}. */
  double priorWeight(int k) {
    return entries.get(k).rootSeconds;
  }

  double priorTotal() {
    double total = 0;
    for (int k = 0; k < size(); k++) {
      total += priorWeight(k);
    }
    return total;
  }

  /** Whether one speaker has over nine tenths of the speech. */
  boolean isLoneVoice() {
    double total = 0;
    double most = 0;
    for (int k = 0; k < size(); k++) {
      double seconds = speaker(k).seconds;
      total += seconds;
      most = seconds > most ? seconds : most;
    }
    return most > 0.9 * total;
  }
}
