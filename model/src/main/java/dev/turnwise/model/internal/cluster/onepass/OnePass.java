package dev.turnwise.model.internal.cluster.onepass;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.speakers.Speaker;
import org.jspecify.annotations.Nullable;

/**
 * What the paper's two algorithms share: a speaker is a count and a sum, and a decision is final.
 */
public final class OnePass implements Clusterer {
  /** Where the two differ. */
  public interface Rule {
    Backend backend();

    /** Decides on a projected embedding, and if asked to, has the candidates learn from it. */
    Decision decide(Candidates candidates, float[] x, double weight, boolean learn);
  }

  private final Rule rule;
  private final Candidates candidates;
  private final Listener listener;

  public OnePass(Rule rule, Candidates candidates, Listener listener) {
    this.rule = rule;
    this.candidates = candidates;
    this.listener = listener;
  }

  @Override
  public Decision assign(Evidence evidence) {
    Decision decision = decide(evidence.window(), true);
    Speaker speaker = decision.speaker();
    if (speaker != null) {
      speaker.seconds += evidence.freshSeconds();
      listener.changed(speaker);
    }
    return decision;
  }

  @Override
  public Decision peek(Window window) {
    return decide(window, false);
  }

  private Decision decide(Window window, boolean learn) {
    float[] x =
        rule.backend().project(window.x(), Workspace.ofThread().projected(window.x().length));
    return rule.decide(candidates, x, window.weight(rule.backend()), learn);
  }

  @Override
  public void settle(Evidence evidence, @Nullable Speaker assigned) {
    listener.settled(evidence.window().start(), evidence.window().end(), assigned);
  }

  @Override
  public float[] centroid(Speaker speaker) {
    SpeakerSets sets = candidates.own().sets();
    return rule.backend().centroid(sets.statistics(sets.indexOf(speaker)));
  }

  @Override
  public void drop(Speaker speaker) {
    candidates.own().remove(speaker);
  }
}
