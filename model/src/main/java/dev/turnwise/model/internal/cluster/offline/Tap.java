package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stands in for a clusterer, to get at the windows that reach one. It knows no speakers. */
public record Tap(Consumer<Evidence> listener) implements Clusterer {
  private static final Decision NOBODY = Decision.withConfidence(null, 0);

  @Override
  public Decision assign(Evidence evidence) {
    listener.accept(evidence);
    return NOBODY;
  }

  @Override
  public Decision peek(Window window) {
    return NOBODY;
  }

  @Override
  public void settle(Evidence evidence, @Nullable Speaker assigned) {}

  @Override
  public float[] centroid(Speaker speaker) {
    throw new IllegalArgumentException("there are no speakers");
  }

  @Override
  public void drop(Speaker speaker) {
    throw new IllegalArgumentException("there are no speakers");
  }
}
