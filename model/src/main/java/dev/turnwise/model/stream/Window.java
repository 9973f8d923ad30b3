package dev.turnwise.model.stream;

import org.jspecify.annotations.Nullable;

/** A segment that has been admitted: x is preprocessed, and only on loan. */
record Window(double start, double end, float[] x, double variance, @Nullable String id) {
  static Window read(StateReader in) {
    return new Window(
        in.number(), in.number(), in.floats(), in.number(), in.flag() ? in.string() : null);
  }

  void write(StateWriter out) {
    out.number(start).number(end).floats(x).number(variance).flag(id != null);
    if (id != null) {
      out.string(id);
    }
  }

  Window copy() {
    return new Window(start, end, x.clone(), variance, id);
  }
}
