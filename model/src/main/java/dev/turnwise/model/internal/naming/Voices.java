package dev.turnwise.model.internal.naming;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names, each with the sum of its enrolments. */
public final class Voices implements BlockContent {
  /** A name, and its places in the list and the map. */
  private static final int NAME_BYTES = 128;

  public final List<String> names;

  /** A row for each name. */
  public final Rows sums;

  private final Map<String, Integer> indices = new HashMap<>();

  private double[] norms;

  Voices() {
    this(new Rows(), new ArrayList<>());
  }

  /** Takes both over. */
  public Voices(Rows sums, List<String> names) {
    this.sums = sums;
    this.names = names;
    norms = new double[names.size()];
    for (int i = 0; i < names.size(); i++) {
      indices.put(names.get(i), i);
      norms[i] = sums.norm(i);
    }
  }

  @Override
  public Voices copy() {
    return new Voices(new Rows(sums), new ArrayList<>(names));
  }

  @Override
  public long heapBytes() {
    return sums.heapBytes() + (long) NAME_BYTES * size();
  }

  int size() {
    return names.size();
  }

  String name(int index) {
    return names.get(index);
  }

  /** The name's index, or -1. */
  int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }

  float[] sum(int index) {
    return sums.copyOf(index);
  }

  void enroll(String name, float[] x) {
    int index = indexOf(name);
    if (index < 0) {
      index = size();
      names.add(name);
      indices.put(name, index);
      sums.append(1, x);
      norms = index < norms.length ? norms : Arrays.copyOf(norms, 2 * index + 1);
    } else {
      sums.add(index, 1, x);
    }
    norms[index] = sums.norm(index);
  }

  void remove(int index) {
    indices.remove(names.remove(index));
    indices.replaceAll((name, at) -> at > index ? at - 1 : at);
    sums.remove(index);
    System.arraycopy(norms, index + 1, norms, index, size() - index);
  }

  /** Each voice's cosine with a unit vector; NaN where enrolments have cancelled out. */
  float[] cosines(float[] direction) {
    float[] cosines = new float[size()];
    sums.dots(direction, cosines);
    for (int i = 0; i < cosines.length; i++) {
      cosines[i] = norms[i] > 0 ? (float) (cosines[i] / norms[i]) : Float.NaN;
    }
    return cosines;
  }
}
