package dev.turnwise.model.stream;

import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.SpeechClock;
import dev.turnwise.model.internal.intake.Window;

/**
 * A stream's clusterer with nothing around it. It is in this package because that is not public.
 */
public final class BareClusterer {
  private final Clusterer clusterer;
  private final SpeechClock clock;

  public BareClusterer(StreamDiarizer stream) {
    clusterer = stream.clusterer();
    clock = stream.state().core.clock;
  }

  /** Decides on a preprocessed embedding, learns from it, reviews if it is time, and settles. */
  public double step(double start, double end, float[] x) {
    Evidence evidence = clock.advance(new Window(start, end, x, 0, null));
    Decision decision = clusterer.assign(evidence);

    clusterer.settle(evidence, decision.speaker());
    return decision.confidence();
  }
}
