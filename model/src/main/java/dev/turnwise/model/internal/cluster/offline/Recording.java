package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.intake.Evidence;
import java.util.function.Consumer;

/** A finished stream's windows in order, which can be gone through any number of times. */
public interface Recording {
  void play(Consumer<Evidence> listener);
}
