package dev.turnwise.model.stream;

import java.util.Locale;

/** The clusterers by name. Each prints as it is written in options and model files. */
public enum Algorithm {
  /** Reviews its speakers as it goes, and needs no model. */
  REFINE,
  /** Online variational Bayes: Algorithm 2 of Sholokhov et al. */
  VB,
  /** The best score above a threshold: their Algorithm 1. */
  GREEDY;

  /** Reads a name such as {@code vb}, in any letter case. */
  public static Algorithm parse(String name) {
    for (Algorithm algorithm : values()) {
      if (algorithm.toString().equalsIgnoreCase(name)) {
        return algorithm;
      }
    }
    throw new IllegalArgumentException(
        "there is no algorithm '" + name + "'; choose one of refine, vb, greedy");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
