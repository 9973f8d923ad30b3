package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.vector.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The {@code refine} clusterer. A {@link StickyFilter} labels each segment at once; each speaker is
 * a {@link Sketch}; a {@link Review} every few seconds splits, mends and merges the speakers; and
 * the {@link Smoother} settles segments a little later, with the speakers as they are by then.
 */
public final class Refiner implements Clusterer {
  /** Seconds of speech between reviews. */
  private static final double REVIEW_EVERY = 3;

  // Short windows are noisy: the threshold drops for each second that one is short of full.
  private static final double FULL_WINDOW = 1.44;
  private static final double SHORT_PENALTY = 0.15;

  /**
   * The choices that {@code refine} takes.
   *
   * @param noise weighs segments that have a variance
   */
  public record Tuning(double threshold, double lag, int maxSpeakers, Backend noise) {}

  private final Tuning tuning;
  private final Roster roster;
  private final Blocks store;
  private final Listener listener;
  private final Centroids centroids;
  private final UnreviewedChunks unreviewed;
  private final Smoother smoother;

  public Refiner(Tuning tuning, RefineState state, Roster roster, Blocks store, Listener listener) {
    this.tuning = tuning;
    this.roster = roster;
    this.store = store;
    this.listener = listener;
    centroids = state.centroids();
    unreviewed = state.unreviewed();
    smoother = state.smoother();
  }

  @Override
  public Decision assign(Evidence evidence) {
    Window window = evidence.window();
    float[] x = direction(window);
    double stay = StickyFilter.stay(evidence.freshSeconds());
    StickyFilter filter = new StickyFilter(centroids, x, stay, threshold(window));
    double seconds = evidence.freshSeconds() * window.weight(tuning.noise());

    int speaker;
    double confidence;
    if (filter.isStranger() && !roster.isFull(tuning.maxSpeakers())) {
      confidence = filter.strangerPosterior();
      speaker = centroids.open(roster.open(), x, seconds);
      filter.believeOnly(speaker);
    } else {
      speaker = filter.best();
      confidence = filter.bestPosterior();
      filter.believe();
      centroids.add(speaker, x, seconds);
    }
    unreviewed.add(centroids.speaker(speaker), x, seconds, evidence);
    smoother.add(x, evidence, stay);
    return Decision.withConfidence(centroids.speaker(speaker), confidence);
  }

  /** A late window is nobody's neighbour, so who spoke last does not count. */
  @Override
  public Decision peek(Window window) {
    StickyFilter filter = new StickyFilter(centroids, direction(window), 0, threshold(window));
    return filter.isStranger()
        ? Decision.withConfidence(null, filter.strangerPosterior())
        : Decision.withConfidence(centroids.speaker(filter.best()), filter.bestPosterior());
  }

  @Override
  public boolean review() {
    boolean due = unreviewed.seconds >= REVIEW_EVERY;
    if (due || unreviewed.isCrowded()) {
      ChangedSketches sketches = new ChangedSketches(store);
      unreviewed.fileIn(sketches, due);
      if (due) {
        new Review(centroids, sketches, roster, tuning.maxSpeakers(), listener).run();
      }
      sketches.save();
    }
    return due;
  }

  @Override
  public void settle(Evidence evidence, @Nullable Speaker assigned) {
    while (smoother.isDue(evidence, tuning.lag())) {
      smoother.settleOldest(centroids, listener);
    }
  }

  @Override
  public void settleAll() {
    while (smoother.size() > 0) {
      smoother.settleOldest(centroids, listener);
    }
  }

  @Override
  public float[] centroid(Speaker speaker) {
    return centroids.mean(centroids.indexOf(speaker));
  }

  @Override
  public void drop(Speaker speaker) {
    unreviewed.remove(speaker.key);
    store.remove(speaker.key);
    centroids.remove(centroids.indexOf(speaker));
    roster.speakers.remove(speaker);
  }

  private float[] direction(Window window) {
    float[] x = Workspace.ofThread().projected(window.x().length);
    Vectors.normalize(window.x(), 1, x);
    return x;
  }

  private double threshold(Window window) {
    double shortfall = Math.max(0, FULL_WINDOW - (window.end() - window.start()));
    return tuning.threshold() - SHORT_PENALTY * shortfall;
  }
}
