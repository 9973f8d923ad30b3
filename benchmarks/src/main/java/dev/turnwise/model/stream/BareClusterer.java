package dev.turnwise.model.stream;

/**
 * A stream's clusterer with nothing around it. It is in this package because that is not public.
 */
public final class BareClusterer {
  private final Clusterer clusterer;
  private final SpeechClock clock;

  public BareClusterer(StreamDiarizer stream) {
    clusterer = stream.clusterer();
    clock = stream.state().clock;
  }

  /** Decides on a preprocessed embedding, learns from it, reviews if it is time, and settles. */
  public double step(double start, double end, float[] x) {
    Speech speech = clock.advance(new Window(start, end, x, 0, null));
    Decision decision = clusterer.assign(speech);
    clusterer.review();
    clusterer.settle(speech, decision.speaker());
    return decision.confidence();
  }
}
