package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.cluster.Likeness;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code refine} clusterer. A {@link StickyFilter} gives each window to a speaker's {@link
 * Sketch}; a {@link Review} every few seconds splits, mends and merges the speakers; and the {@link
 * Smoother} labels the window, and settles it a little later with the speakers as they are by then.
 */
public final class Refiner implements Clusterer {
  /** Seconds of speech between reviews. */
  private static final double REVIEW_EVERY = 1.5;

  /** A window that its variance makes worth less than this is labelled, and teaches nothing. */
  private static final double JUNK = 0.1;

  private final Tuning tuning;
  private final RefineState state;
  private final Centroids centroids;
  private final Roster roster;
  private final Blocks store;
  private final Listener listener;

  public Refiner(Tuning tuning, RefineState state, Roster roster, Blocks store, Listener listener) {
    this.tuning = tuning;
    this.state = state;
    this.centroids = state.centroids;
    this.roster = roster;
    this.store = store;
    this.listener = listener;
  }

  @Override
  public Decision assign(Evidence evidence) {
    Window window = evidence.window();
    float[] x = Tuning.direction(window);
    double fresh = Tuning.seconds(evidence);
    double weight = window.weight(tuning.noise());
    double stay = StickyFilter.stay(fresh);
    boolean teaches = weight >= JUNK || centroids.size() == 0;
    state.clock += fresh;
    if (weight >= JUNK) {
      state.scale.observe(x, window.duration(), fresh, centroids.isLoneVoice());
    }

    Sketches sketches = new Sketches(store, roster, centroids);
    StickyFilter filter = new StickyFilter(centroids, x, weight, stay, tuning.threshold(window));
    double confidence = filter.confidence();
    if (teaches && filter.isStranger() && !isFull()) {
      confidence = StickyFilter.STRANGER_CONFIDENCE;
      filter.believeOnly(open(x, evidence, sketches));
    } else {
      filter.believe();
      if (teaches) {
        learn(filter.best(), x, fresh * weight, evidence.afterGap(), sketches);
      }
    }

    state.unreviewed += fresh;
    if (state.unreviewed >= REVIEW_EVERY) {
      new Review(state, sketches, listener).run(tuning.splitMargin(), this::isFull);
      state.unreviewed = 0;
      state.growingKey = 0;
    }
    state.smoother.add(
        x, new Smoother.Entry(window.start(), window.end(), stay, evidence.time(), weight));
    sketches.save().forEach(listener::changed);
    return Decision.withConfidence(label(), confidence);
  }

  /**
   * The first chunk is not lightened by its variance or by lying inside another window.
   * Similarities make up for a speaker's few seconds, so a lighter one would attract more speech,
   * not less.
   */
  private int open(float[] x, Evidence evidence, Sketches sketches) {
    double seconds =
        evidence.isInside() ? Tuning.secondsAlone(evidence.window()) : Tuning.seconds(evidence);
    Sketch sketch = new Sketch();
    sketch.add(x, new Sketch.Chunk(seconds, state.clock), false);
    int k = sketches.open(sketch);
    state.growingKey = centroids.speaker(k).key;
    // Before the review, so that a name can keep the speaker from being merged into another.
    listener.changed(centroids.speaker(k));
    return k;
  }

  private void learn(int k, float[] x, double seconds, boolean afterGap, Sketches sketches) {
    Sketch sketch = sketches.of(k);
    int key = centroids.speaker(k).key;
    centroids.entry(k).touched = true;
    if (sketch.hasHeard(x, centroids.speech(k).square(), state.clock, state.scale)) {
      state.growingKey = 0;
      return;
    }
    sketch.add(x, new Sketch.Chunk(seconds, state.clock), !afterGap && state.growingKey == key);
    sketches.changed(k);
    state.growingKey = key;
  }

  /** After the review, which may just have found this voice. */
  private Speaker label() {
    Speaker speaker = state.smoother.newest(centroids, state.labelledKey);
    if (state.labelledKey != 0 && state.labelledKey != speaker.key) {
      state.scale.speakerChanged();
    }
    state.labelledKey = speaker.key;
    return speaker;
  }

  private boolean isFull() {
    return roster.isFull(tuning.maxSpeakers());
  }

  @Override
  public Decision peek(Window window) {
    return peek(window, centroids, tuning);
  }

  /** A late window is nobody's neighbour, so who spoke last does not count. */
  public static Decision peek(Window window, Centroids centroids, Tuning tuning) {
    double weight = window.weight(tuning.noise());
    StickyFilter filter =
        new StickyFilter(centroids, Tuning.direction(window), weight, 0, tuning.threshold(window));
    return filter.isStranger()
        ? Decision.withConfidence(null, StickyFilter.STRANGER_CONFIDENCE)
        : Decision.withConfidence(centroids.speaker(filter.best()), filter.confidence());
  }

  @Override
  public double lookAhead() {
    return tuning.lag();
  }

  @Override
  public void settle(Evidence evidence, @Nullable Speaker assigned) {
    while (state.smoother.isDue(evidence, tuning.lag())) {
      state.smoother.settleOldest(centroids, listener);
    }
  }

  @Override
  public void settleAll() {
    while (!state.smoother.entries.isEmpty()) {
      state.smoother.settleOldest(centroids, listener);
    }
  }

  @Override
  public float[] centroid(Speaker speaker) {
    return centroids.means.copyOf(centroids.indexOf(speaker));
  }

  @Override
  public Likeness likeness() {
    return state.scale;
  }

  @Override
  public void drop(Speaker speaker) {
    new Sketches(store, roster, centroids).remove(centroids.indexOf(speaker));
  }

  @Override
  public void forgetTraces(List<Speaker> forgotten) {
    Sketches sketches = new Sketches(store, roster, centroids);
    Review review = new Review(state, sketches, listener);
    forgotten.forEach(speaker -> review.discardStrays(centroids.indexOf(speaker)));
    sketches.save();
    state.scale.forgetAnchors();
  }
}
