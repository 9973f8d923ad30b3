package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.Scores;
import dev.turnwise.model.internal.cluster.refine.Bisection;
import dev.turnwise.model.internal.cluster.refine.Centroids;
import dev.turnwise.model.internal.cluster.refine.Scale;
import dev.turnwise.model.internal.cluster.refine.Sketch;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.List;
import java.util.stream.Stream;

/** Makes one more speaker where the user knows of more than were found. */
final class Splitting {
  private Splitting() {}

  /**
   * Gives a new label, {@code count}, to half of the speaker who is most like two. Returns false if
   * nobody has the speech for two.
   */
  static boolean run(Windows windows, int[] labels, int count, Scale scale) {
    List<Sketch> sketches = Stream.generate(Sketch::new).limit(count).toList();
    windows.forEach(
        item ->
            sketches
                .get(labels[item.index()])
                .add(item.x(), new Sketch.Chunk(item.seconds(), item.clock()), false));
    List<Bisection> cuts =
        sketches.stream()
            .map(sketch -> new Bisection(sketch, Double.POSITIVE_INFINITY, scale))
            .toList();
    int widest = Scores.best(cuts.stream().mapToDouble(Bisection::margin).toArray(), count);
    if (widest < 0) {
      return false;
    }
    Centroids halves = new Centroids(scale);
    Sketch larger = sketches.get(widest);
    halves.open(new Speaker(0, ""), larger.cut(cuts.get(widest).smaller()));
    halves.open(new Speaker(0, ""), larger);
    double[] fits = new double[2];
    windows.forEach(
        item -> {
          if (labels[item.index()] == widest) {
            halves.similarities(item.x(), fits);
            labels[item.index()] = fits[0] > fits[1] ? count : widest;
          }
        });
    return true;
  }
}
