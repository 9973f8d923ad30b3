package dev.turnwise.model.internal.cluster;

import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.List;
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

    /** Two speakers were one voice. The first has left the roster, and the second holds both. */
    void merged(Speaker gone, Speaker kept);

    /** The speaker was two voices, and the smaller has been opened as another. */
    void split(Speaker speaker);

    /** The speaker's centroid has changed. Said before the decision on the window is returned. */
    void changed(Speaker speaker);
  }

  /** Decides at once, learns from the window, and may mend earlier decisions. */
  Decision assign(Evidence evidence);

  /** Who fits a late window. Changes nothing. */
  Decision peek(Window window);

  /** For how many seconds a window may wait to be settled. */
  default double lookAhead() {
    return 0;
  }

  /** Settles the window that was just assigned, or earlier ones that have waited enough. */
  void settle(Evidence evidence, @Nullable Speaker assigned);

  /** Settles all that still waits. */
  default void settleAll() {}

  /** The speaker's mean embedding, after preprocessing. */
  float[] centroid(Speaker speaker);

  default Likeness likeness() {
    return Likeness.PLAIN;
  }

  /** Removes the speaker from the roster, with all that it has summed up. */
  void drop(Speaker speaker);

  /** Drops what may be these speakers' speech, though it is not kept as theirs. */
  default void forgetTraces(List<Speaker> forgotten) {}
}
