package dev.turnwise.model.internal.cluster;

import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import org.jspecify.annotations.Nullable;

/** Decides who speaks. It opens and removes the {@link Roster}'s speakers, and keeps their sums. */
public interface Clusterer {
  /** All that one algorithm stores in a stream, beside its blocks. */
  interface State {
    /** About how much of the heap it takes. */
    long heapBytes();
  }

  /** What a clusterer reports, beside its answers. */
  interface Listener {
    /** Says for good who spoke in a window. Windows are settled in the order that they came. */
    void settled(double start, double end, @Nullable Speaker speaker);

    /** Two speakers were one voice. The first is about to leave the roster. */
    void merged(Speaker gone, Speaker kept);

    /** One speaker was two voices. The smaller half has just been opened. */
    void split(Speaker larger, Speaker smaller);
  }

  /** Decides at once, and learns from the window. */
  Decision assign(Evidence evidence);

  /** Who fits a late window. Changes nothing. */
  Decision peek(Window window);

  /** Mends earlier decisions if it is time to, and says if it was. */
  default boolean review() {
    return false;
  }

  /** Settles the window that was just assigned, or earlier ones that have waited enough. */
  void settle(Evidence evidence, @Nullable Speaker assigned);

  /** Settles all that still waits. */
  default void settleAll() {}

  /** The speaker's mean embedding, after preprocessing. */
  float[] centroid(Speaker speaker);

  /** Removes the speaker from the roster, with all that it has summed up. */
  void drop(Speaker speaker);
}
