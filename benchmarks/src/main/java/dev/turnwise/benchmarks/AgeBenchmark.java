package dev.turnwise.benchmarks;

import dev.turnwise.benchmarks.micro.Panel;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import java.util.List;

/** Alternately times an old stream and ever new young ones, with the same 16 speakers. */
final class AgeBenchmark {
  private static final int YOUNG = 10_000;
  private static final int OLD = 1_000_000;
  private static final int TIMED = 48 * Panel.BATCH;
  private static final int ROUNDS = 31;

  private final Panel panel = new Panel(16, 256);
  private final StreamDiarizer stream;

  private AgeBenchmark(Diarizer diarizer, int age) {
    stream = diarizer.open("panel");
    nanosForEach(age);
  }

  static void run(Results results) {
    double worst = 0;
    for (String clusterer : List.of("refine", "vb/sph-plda")) {
      Diarizer diarizer = Panel.diarizer(clusterer, 256).build();
      AgeBenchmark old = new AgeBenchmark(diarizer, OLD);
      double[] youngTimes = new double[ROUNDS];
      double[] oldTimes = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        youngTimes[round] = new AgeBenchmark(diarizer, YOUNG).nanosForEach(TIMED);
        // The young one's data are in the processor's caches by now; so shall the old one's be.
        old.nanosForEach(TIMED);
        oldTimes[round] = old.nanosForEach(TIMED);
      }
      double before = results.figure(clusterer + " after 10,000, ns", Results.median(youngTimes));
      double after = results.figure(clusterer + " after 1,000,000, ns", Results.median(oldTimes));
      worst = Math.max(worst, after / before);
    }
    results.ratio(Goal.AGE, worst);
  }

  private double nanosForEach(int segments) {
    Segment[] batch = new Segment[Panel.BATCH];
    long nanos = 0;
    int done = 0;
    for (; done < segments; done += batch.length) {
      panel.fill(batch);
      long start = System.nanoTime();
      for (Segment segment : batch) {
        stream.accept(segment, event -> {});
      }
      nanos += System.nanoTime() - start;
    }
    panel.checkSpeakers(stream);
    return (double) nanos / done;
  }
}
