package dev.turnwise.model;

import static java.util.stream.Collectors.joining;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.Cosine;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.event.Limits;
import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An extractor's dimension, preprocessing, trained back-ends and thresholds. Immutable. */
public final class Model implements Serializable {
  private static final long serialVersionUID = 1;

  private final int dimension;
  private final @Nullable String extractor;
  private final Preprocessing preprocessing;
  private final Map<BackendKind, GenerativeBackend> backends;
  private final Map<String, Double> thresholds;
  private final Map<String, Long> trainedOn;

  private Model(Builder builder) {
    dimension = builder.dimension;
    extractor = builder.extractor;
    preprocessing = builder.preprocessing;
    backends = new EnumMap<>(builder.backends);
    thresholds = Collections.unmodifiableMap(new LinkedHashMap<>(builder.thresholds));
    trainedOn = Collections.unmodifiableMap(new LinkedHashMap<>(builder.trainedOn));
  }

  /** Begins a model for embeddings of that dimension, which it scales to length 1. */
  public static Builder builder(int dimension) {
    return new Builder(dimension);
  }

  public Builder toBuilder() {
    Builder builder =
        builder(dimension).extractor(extractor).preprocessing(preprocessing).trainedOn(trainedOn);
    builder.backends.putAll(backends);
    builder.thresholds.putAll(thresholds);
    return builder;
  }

  /** The dimension of embeddings before preprocessing. */
  public int dimension() {
    return dimension;
  }

  public @Nullable String extractor() {
    return extractor;
  }

  public Preprocessing preprocessing() {
    return preprocessing;
  }

  /** The trained back-ends. The cosines need no training, and are not listed. */
  public List<GenerativeBackend> backends() {
    return List.copyOf(backends.values());
  }

  /** A cosine or a trained back-end. Throws IllegalArgumentException if the model lacks it. */
  public Backend backend(BackendKind kind) {
    if (!kind.isGenerative()) {
      return kind == BackendKind.CSEA ? Cosine.CSEA : Cosine.CSSA;
    }
    Backend backend = backends.get(kind);
    if (backend == null) {
      String known =
          Stream.concat(Stream.of(BackendKind.CSEA, BackendKind.CSSA), backends.keySet().stream())
              .map(Object::toString)
              .collect(joining(", "));
      throw new IllegalArgumentException(
          "%s has no %s back-end; choose one of %s, or train one".formatted(this, kind, known));
    }
    return backend;
  }

  /** By {@code refine}, or by algorithm and back-end as in {@code vb/sph-plda}. */
  public Map<String, Double> thresholds() {
    return thresholds;
  }

  /** Counts that describe the training data; empty if unknown. */
  public Map<String, Long> trainedOn() {
    return trainedOn;
  }

  /** As messages name it: "the model speechbrain-ecapa". */
  @Override
  public String toString() {
    return extractor == null ? "the model" : "the model " + extractor;
  }

  /** Collects a model's parts; {@link #build} checks that they fit together. */
  public static final class Builder {
    private final int dimension;
    private final Map<BackendKind, GenerativeBackend> backends = new EnumMap<>(BackendKind.class);
    private final Map<String, Double> thresholds = new LinkedHashMap<>();
    private @Nullable String extractor;
    private Preprocessing preprocessing = Preprocessing.UNIT_LENGTH;
    private Map<String, Long> trainedOn = Map.of();

    private Builder(int dimension) {
      if (dimension < 1 || dimension > Limits.MAX_DIMENSION) {
        throw new IllegalArgumentException(
            "dimension is " + dimension + ", but must be from 1 to " + Limits.MAX_DIMENSION);
      }
      this.dimension = dimension;
    }

    public Builder extractor(@Nullable String extractor) {
      this.extractor = extractor;
      return this;
    }

    public Builder preprocessing(Preprocessing preprocessing) {
      this.preprocessing = preprocessing;
      return this;
    }

    /** Adds a back-end, in place of any other of its kind. */
    public Builder backend(GenerativeBackend backend) {
      backends.put(backend.kind(), backend);
      return this;
    }

    public Builder threshold(String key, double threshold) {
      if (!Double.isFinite(threshold)) {
        throw new IllegalArgumentException("the threshold " + key + " is not a finite number");
      }
      thresholds.put(key, threshold);
      return this;
    }

    public Builder trainedOn(Map<String, Long> counts) {
      this.trainedOn = counts;
      return this;
    }

    public Model build() {
      int preprocessed = preprocessing.dimensionAfter(dimension);
      for (GenerativeBackend backend : backends.values()) {
        if (backend.dimension() != preprocessed) {
          throw new IllegalArgumentException(
              "%s has %s dimensions, but embeddings have %s after preprocessing"
                  .formatted(backend.kind(), backend.dimension(), preprocessed));
        }
      }
      return new Model(this);
    }
  }
}
