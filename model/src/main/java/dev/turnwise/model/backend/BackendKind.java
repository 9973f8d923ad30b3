package dev.turnwise.model.backend;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;

/** The back-ends by name. Each prints as it is written in options and model files. */
public enum BackendKind {
  CSEA,
  CSSA,
  SPH_PLDA,
  DIAG_PLDA,
  FULL_PLDA,
  PSDA;

  /** Reads a name such as {@code sph-plda}, in any letter case. */
  public static BackendKind parse(String name) {
    for (BackendKind kind : values()) {
      if (kind.toString().equalsIgnoreCase(name)) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        "there is no back-end '%s'; choose one of %s"
            .formatted(name, Arrays.stream(values()).map(Object::toString).collect(joining(", "))));
  }

  /** Whether it is a probabilistic model, with trained parameters, rather than a cosine. */
  public boolean isGenerative() {
    return this != CSEA && this != CSSA;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
