package dev.turnwise.model.stream;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.internal.Digest;
import dev.turnwise.model.internal.state.StateWriter;
import java.util.Arrays;
import java.util.Objects;

/**
 * Stands for all that gives a stream's sums their meaning. It is stored, so it may never change.
 */
final class Fingerprint {
  private Fingerprint() {}

  static long of(Settings settings) {
    StateWriter out = new StateWriter(256);
    out.string(Thresholds.key(settings.algorithm(), settings.backend()));
    out.flag(settings.isHousehold());
    Model model = settings.model();
    if (model != null) {
      out.string(Objects.toString(model.extractor(), "")).integer(model.dimension());
      model.preprocessing().steps().forEach(step -> write(step, out));
    }
    if (settings.backend() instanceof GenerativeBackend backend) {
      backend.parameters().values().forEach(value -> write(value, out));
    }
    return Digest.of(out.toBytes());
  }

  private static void write(Object value, StateWriter out) {
    if (value instanceof Preprocessing.Center center) {
      out.string("center").floats(center.mean());
    } else if (value instanceof Preprocessing.Normalize normalize) {
      out.string("normalize").number(normalize.length());
    } else if (value instanceof Preprocessing.Project project) {
      out.string("project");
      Arrays.stream(project.matrix()).forEach(out::floats);
    } else if (value instanceof double[][] matrix) {
      Arrays.stream(matrix).forEach(row -> write(row, out));
    } else if (value instanceof double[] vector) {
      Arrays.stream(vector).forEach(element -> write(element, out));
    } else {
      // Adding zero turns -0.0, which a JSON tool may rewrite, into 0.0.
      out.number((Double) value + 0.0);
    }
  }
}
