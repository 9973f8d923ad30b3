package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.cluster.Likeness;
import dev.turnwise.model.internal.cluster.refine.Centroids;
import dev.turnwise.model.internal.cluster.refine.Refiner;
import dev.turnwise.model.internal.cluster.refine.Scale;
import dev.turnwise.model.internal.cluster.refine.StickyFilter;
import dev.turnwise.model.internal.cluster.refine.Tuning;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives out labels that are known beforehand, so that names and events follow as they do live. */
final class Replay implements Clusterer {
  private final int[] labels;
  private final List<Voice> voices;
  private final Scale scale;
  private final Tuning tuning;
  private final Roster roster;
  private final Listener listener;
  private final Centroids centroids;

  /** By label. One who has been forgotten is missing, and returns as someone new. */
  private final Map<Integer, Speaker> speakers = new HashMap<>();

  private int next;

  Replay(
      int[] labels,
      List<Voice> voices,
      Scale scale,
      Tuning tuning,
      Roster roster,
      Listener listener) {
    this.labels = labels;
    this.voices = voices;
    this.scale = scale;
    this.tuning = tuning;
    this.roster = roster;
    this.listener = listener;
    centroids = new Centroids(scale);
  }

  @Override
  public Decision assign(Evidence evidence) {
    if (next == 0) {
      // All at once, so that a name goes to its best bearer even if another speaks first.
      IntStream.range(0, voices.size())
          .mapToObj(this::speaker)
          .sorted(Comparator.comparingDouble(speaker -> -speaker.seconds))
          .forEach(listener::changed);
    }
    Speaker speaker = speaker(labels[next++]);
    listener.changed(speaker);
    Window window = evidence.window();
    double[] similarities = Workspace.ofThread().scores(centroids.size());
    centroids.similarities(Tuning.direction(window), similarities);
    return Decision.withConfidence(
        speaker,
        StickyFilter.confidence(
            centroids, similarities, centroids.indexOf(speaker), tuning.threshold(window)));
  }

  private Speaker speaker(int label) {
    return speakers.computeIfAbsent(
        label,
        absent -> {
          Speaker opened = roster.open();
          voices.get(label).addTo(centroids, opened);
          return opened;
        });
  }

  @Override
  public Decision peek(Window window) {
    return Refiner.peek(window, centroids, tuning);
  }

  /** So that nobody is dropped to make room. */
  @Override
  public double lookAhead() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void settle(Evidence evidence, @Nullable Speaker assigned) {
    listener.settled(evidence.window().start(), evidence.window().end(), assigned);
  }

  @Override
  public float[] centroid(Speaker speaker) {
    return centroids.means.copyOf(centroids.indexOf(speaker));
  }

  @Override
  public Likeness likeness() {
    return scale;
  }

  @Override
  public void drop(Speaker speaker) {
    centroids.remove(centroids.indexOf(speaker));
    speakers.values().remove(speaker);
    roster.speakers.remove(speaker);
  }
}
