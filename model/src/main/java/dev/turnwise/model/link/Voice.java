package dev.turnwise.model.link;

import dev.turnwise.model.event.Limits;
import dev.turnwise.model.link.Person.Appearance;
import dev.turnwise.model.vector.Vectors;
import org.jspecify.annotations.Nullable;

/** One speaker of one summary, ready to be compared. */
final class Voice {
  /** The place among the speakers of all summaries. */
  final int order;

  final Appearance appearance;
  final @Nullable String name;

  /** Of the exported voice; the direction is empty if there is none. */
  final float[] direction;

  final double length;

  Voice(int order, Appearance appearance) {
    this.order = order;
    this.appearance = appearance;
    String label = appearance.speaker().name();
    name = Limits.isReserved(label) ? null : label;
    float[] voice = appearance.speaker().voice();
    length = voice == null ? 0 : Vectors.norm(voice);
    direction = voice != null && length > 0 ? voice.clone() : new float[0];
    Vectors.normalize(direction, 1, direction);
  }

  int summary() {
    return appearance.summary();
  }
}
