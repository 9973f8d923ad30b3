package dev.turnwise.model.stream;

import dev.turnwise.model.vector.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The {@code refine} clusterer. A {@link StickyFilter} labels each segment at once; each speaker is
 * a {@link Sketch}; a {@link Review} every few seconds splits, mends and merges the speakers; and
 * {@link Pending} segments are settled a little later, with the speakers as they are by then.
 */
final class Refiner implements Clusterer {
  /** Seconds of speech between reviews. */
  private static final double REVIEW_EVERY = 3;

  // Short windows are noisy: the threshold drops for each second that one is short of full.
  private static final double FULL_WINDOW = 1.44;
  private static final double SHORT_PENALTY = 0.15;

  private final Settings settings;
  private final StreamState state;
  private final StreamStore store;
  private final Names names;
  private final Reporter reporter;
  private final Centroids centroids;
  private final Unreviewed unreviewed;

  Refiner(Settings settings, StreamState state, StreamStore store, Names names, Reporter reporter) {
    this.settings = settings;
    this.state = state;
    this.store = store;
    this.names = names;
    this.reporter = reporter;
    centroids = state.centroids;
    unreviewed = state.unreviewed;
  }

  @Override
  public Decision assign(Speech speech) {
    Window window = speech.window();
    float[] x = direction(window);
    double stay = StickyFilter.stay(speech.fresh());
    StickyFilter filter = new StickyFilter(centroids, x, stay, threshold(window));
    double seconds = speech.fresh() * settings.weight(window);

    int speaker;
    double confidence;
    if (filter.isStranger() && !state.roster.isFull(settings)) {
      confidence = filter.strangerPosterior();
      speaker = centroids.open(x, seconds);
      filter.believeOnly(speaker);
    } else {
      speaker = filter.best();
      confidence = filter.bestPosterior();
      filter.believe();
      centroids.add(speaker, x, seconds);
    }
    unreviewed.add(state.roster.get(speaker), x, seconds, speech);
    state.pending.add(x, window.start(), window.end(), stay);
    return Decision.withConfidence(state.roster.get(speaker), confidence);
  }

  /** A late window is nobody's neighbour, so who spoke last does not count. */
  @Override
  public Decision peek(Window window) {
    StickyFilter filter = new StickyFilter(centroids, direction(window), 0, threshold(window));
    return filter.isStranger()
        ? Decision.withConfidence(null, filter.strangerPosterior())
        : Decision.withConfidence(state.roster.get(filter.best()), filter.bestPosterior());
  }

  @Override
  public void review() {
    boolean due = unreviewed.seconds() >= REVIEW_EVERY;
    if (due || unreviewed.isCrowded()) {
      Sketches sketches = new Sketches(store);
      unreviewed.fileIn(sketches, due);
      if (due) {
        new Review(settings, state, sketches, names).run();
      }
      sketches.save();
    }
  }

  @Override
  public void settle(Speech speech, @Nullable Speaker assigned) {
    while (state.pending.isDue(speech.window().end(), settings.lag())) {
      state.pending.settleOldest(centroids, reporter);
    }
  }

  @Override
  public void settleAll() {
    while (state.pending.size() > 0) {
      state.pending.settleOldest(centroids, reporter);
    }
  }

  @Override
  public float[] centroid(int speaker) {
    return centroids.mean(speaker);
  }

  @Override
  public void drop(int speaker) {
    int key = state.roster.get(speaker).key;
    unreviewed.remove(key);
    store.remove(key);
    centroids.remove(speaker);
  }

  private float[] direction(Window window) {
    float[] x = Workspace.ofThread().projected(window.x().length);
    Vectors.normalize(window.x(), 1, x);
    return x;
  }

  private double threshold(Window window) {
    double shortfall = Math.max(0, FULL_WINDOW - (window.end() - window.start()));
    return settings.threshold() - SHORT_PENALTY * shortfall;
  }
}
