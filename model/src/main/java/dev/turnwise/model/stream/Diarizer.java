package dev.turnwise.model.stream;

import dev.turnwise.model.Model;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.internal.naming.Gallery;
import dev.turnwise.model.internal.state.CoreState;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to diarize: an algorithm with its model, thresholds and gallery. It is immutable and
 * thread-safe, and opens one {@link StreamDiarizer} for each stream.
 */
public final class Diarizer implements Serializable {
  private static final long serialVersionUID = 1;

  private final Options options;
  private final transient Settings settings;
  private final transient Admission admission;
  private final transient Gallery gallery;
  private final transient long fingerprint;
  private final transient String description;

  private Diarizer(Options options) {
    this.options = options;
    settings = Settings.resolve(options);
    admission = new Admission(options.model, options.gallery);
    gallery =
        new Gallery(
            options.gallery.stream().map(this::prepared).toList(),
            settings.isHousehold() ? settings.backend() : null);
    fingerprint = Fingerprint.of(settings);
    description = settings.describe();
  }

  private Enroll prepared(Enroll enroll) {
    try {
      return new Enroll(enroll.stream(), enroll.speaker(), admission.prepare(enroll), true);
    } catch (RejectedEventException e) {
      throw e.reason().because("the voice of " + enroll.speaker() + ": " + e.getMessage());
    }
  }

  private Object readResolve() {
    return new Diarizer(options);
  }

  /** Begins with {@code refine} and no model. */
  public static Builder builder() {
    return new Builder(new Options());
  }

  /** A builder with the choices that made this one. */
  public Builder toBuilder() {
    return new Builder(options.copy());
  }

  /** Begins a stream that lives in memory. */
  public StreamDiarizer open(String stream) {
    return resume(stream, null, new MemoryStore());
  }

  /**
   * Goes on with a stream whose state someone else keeps, or begins one if the state is null. This
   * is cheap enough to do for each event.
   */
  public StreamDiarizer resume(String stream, @Nullable StreamState state, StreamStore store) {
    return new StreamDiarizer(this, stream, state == null ? emptyState() : state, store, null);
  }

  StreamState emptyState() {
    return new StreamState(
        new CoreState(fingerprint, description, Clusterers.emptyState(settings.algorithm())));
  }

  public Algorithm algorithm() {
    return settings.algorithm();
  }

  public @Nullable Model model() {
    return settings.model();
  }

  /** The threshold in force: the given one, else the model's, else the rule's. */
  public double threshold() {
    return settings.threshold();
  }

  /** The threshold's key in {@link Model#thresholds}. */
  public String thresholdKey() {
    return Thresholds.key(settings.algorithm(), settings.backend());
  }

  /** The lowest and the highest threshold that are worth trying. */
  public double[] thresholdRange() {
    return Thresholds.range(settings.algorithm(), settings.backend(), settings.threshold());
  }

  /** Equal for diarizers that can go on with each other's streams. Thresholds are no part of it. */
  public long fingerprint() {
    return fingerprint;
  }

  /** What the fingerprint stands for, as in "vb/psda with the model x, 256 dimensions". */
  public String description() {
    return description;
  }

  public Admission admission() {
    return admission;
  }

  Settings settings() {
    return settings;
  }

  Gallery gallery() {
    return gallery;
  }

  /** Collects the choices, which mean what the command's options of the same names do. */
  public static final class Builder {
    private final Options options;

    private Builder(Options options) {
      this.options = options;
    }

    public Builder model(@Nullable Model model) {
      options.model = model;
      return this;
    }

    public Builder algorithm(Algorithm algorithm) {
      options.algorithm = algorithm;
      return this;
    }

    /** Alone, this implies {@code vb}, or {@code greedy} for a cosine. */
    public Builder backend(BackendKind backend) {
      options.backend = backend;
      return this;
    }

    /** Higher opens more speakers. */
    public Builder threshold(double threshold) {
      options.threshold = threshold;
      return this;
    }

    /** How often {@code vb} repeats its step for each segment. */
    public Builder iterations(int iterations) {
      options.iterations = iterations;
      return this;
    }

    /** Seconds of look-ahead before {@code refine} settles a turn. */
    public Builder lag(double seconds) {
      options.lag = seconds;
      return this;
    }

    public Builder maxSpeakers(int maxSpeakers) {
      options.maxSpeakers = maxSpeakers;
      return this;
    }

    /** Voices that every stream knows. The events' own streams do not matter. */
    public Builder gallery(List<Enroll> gallery) {
      options.gallery = List.copyOf(gallery);
      return this;
    }

    /** The cosine from which a speaker takes a voice's name. */
    public Builder nameThreshold(double cosine) {
      options.nameThreshold = cosine;
      return this;
    }

    /** Whether speakers without a name are reported as {@code unknown}. */
    public Builder noNewSpeakers(boolean noNewSpeakers) {
      options.noNewSpeakers = noNewSpeakers;
      return this;
    }

    /** Whether summaries carry voices. */
    public Builder exportSpeakers(boolean exportSpeakers) {
      options.exportSpeakers = exportSpeakers;
      return this;
    }

    /**
     * How many speakers a stream remembers. More keeps numbers for longer, and costs state and
     * time.
     */
    public Builder remember(int speakers) {
      options.remember = speakers;
      return this;
    }

    /** Seconds of stream time for which segments are held, to be sorted. */
    public Builder reorder(double seconds) {
      options.reorder = seconds;
      return this;
    }

    /** Throws IllegalArgumentException, with the cure, for a combination that means nothing. */
    public Diarizer build() {
      return new Diarizer(options.copy());
    }
  }
}
