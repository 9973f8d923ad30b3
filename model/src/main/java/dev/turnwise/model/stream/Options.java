package dev.turnwise.model.stream;

import dev.turnwise.model.Model;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.event.InputEvent.Enroll;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's choices as they were made. Null leaves one to {@link Settings}. */
final class Options implements Serializable, Cloneable {
  private static final long serialVersionUID = 1;

  @Nullable Model model;
  @Nullable Algorithm algorithm;
  @Nullable BackendKind backend;
  @Nullable Double threshold;
  @Nullable Double lag;
  int iterations = 1;
  int maxSpeakers = Integer.MAX_VALUE;
  List<Enroll> gallery = List.of();
  double nameThreshold = 0.5;
  boolean noNewSpeakers;
  boolean exportSpeakers;
  int remember = 256;
  double reorder;

  Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
