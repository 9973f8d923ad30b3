package dev.turnwise.model.internal.naming;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Likeness;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names, each with the sum of its enrolments. */
public final class Voices implements BlockContent {
  /** A name, and its places in the list and the map. */
  private static final int NAME_BYTES = 160;

  /** What goes with one sum. Dividing the sum by the weight gives a mean of unit vectors. */
  public record Entry(String name, double weight) {}

  public final List<Entry> entries;

  /** A row for each entry. */
  public final Rows sums;

  private final Map<String, Integer> indices = new HashMap<>();
  private double[] squares;

  Voices() {
    this(new Rows(), new ArrayList<>());
  }

  /** Takes both over. */
  public Voices(Rows sums, List<Entry> entries) {
    this.sums = sums;
    this.entries = entries;
    squares = new double[size()];
    for (int i = 0; i < size(); i++) {
      indices.put(name(i), i);
      squares[i] = sums.dot(i, sums, i);
    }
  }

  @Override
  public Voices copy() {
    return new Voices(new Rows(sums), new ArrayList<>(entries));
  }

  @Override
  public long heapBytes() {
    return sums.heapBytes() + (long) NAME_BYTES * size();
  }

  int size() {
    return entries.size();
  }

  String name(int index) {
    return entries.get(index).name;
  }

  /** The name's index, or -1. */
  int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }

  /** An exported voice is a mean already, and so is shorter than 1. */
  void enroll(String name, float[] x) {
    add(name, x, Math.max(1, Vectors.norm(x)));
  }

  /** Adds all that other voices hold under a name, if anything. */
  void add(Voices other, int index) {
    if (index >= 0) {
      add(other.name(index), other.sums.copyOf(index), other.entries.get(index).weight);
    }
  }

  private void add(String name, float[] sum, double weight) {
    int index = indexOf(name);
    if (index < 0) {
      index = size();
      entries.add(new Entry(name, weight));
      indices.put(name, index);
      sums.put(index, sum);
      squares = index < squares.length ? squares : Arrays.copyOf(squares, 2 * index + 1);
    } else {
      entries.set(index, new Entry(name, entries.get(index).weight + weight));
      sums.add(index, 1, sum);
    }
    squares[index] = sums.dot(index, sums, index);
  }

  void remove(int index) {
    indices.remove(entries.remove(index).name);
    indices.replaceAll((name, at) -> at > index ? at - 1 : at);
    sums.remove(index);
    System.arraycopy(squares, index + 1, squares, index, size() - index);
  }

  /** Each voice's cosine with a centroid; NaN where enrolments have cancelled out. */
  double[] cosines(float[] centroid, Likeness likeness) {
    float[] products = Workspace.ofThread().products(size());
    sums.dots(centroid, products);
    double square = Vectors.dot(centroid, centroid);
    double[] cosines = new double[size()];
    for (int i = 0; i < cosines.length; i++) {
      double weight = entries.get(i).weight;
      cosines[i] = likeness.cosine(products[i] / weight, squares[i] / (weight * weight), square);
    }
    return cosines;
  }
}
