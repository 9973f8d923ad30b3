package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.internal.cluster.refine.StickyFilter;
import dev.turnwise.model.internal.cluster.refine.Tuning;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import java.util.function.Consumer;

/** A recording as the second pass reads it. */
record Windows(Recording recording, Backend noise) {
  /** A pause makes a change of speaker as likely as 20 s of speech do. */
  private static final double PAUSE = 20;

  /**
   * One window.
   *
   * @param x of length 1, in an array that is reused
   * @param clock the seconds of speech up to its end
   * @param stay the probability that the speaker before it goes on in it
   */
  record Item(int index, float[] x, double seconds, double clock, double stay) {
    Item copy() {
      return new Item(index, x.clone(), seconds, clock, stay);
    }
  }

  void forEach(Consumer<Item> action) {
    recording.play(
        new Consumer<>() {
          private int index;
          private double clock;

          @Override
          public void accept(Evidence evidence) {
            Window window = evidence.window();
            double fresh = Tuning.seconds(evidence);
            clock += fresh;
            double stay = StickyFilter.stay(fresh + (evidence.afterGap() ? PAUSE : 0));
            action.accept(
                new Item(
                    index++, Tuning.direction(window), fresh * window.weight(noise), clock, stay));
          }
        });
  }
}
