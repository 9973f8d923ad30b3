package dev.turnwise.model.stream;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.vector.Vectors;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checks of an event that need no stream, so that they can run before it reaches one.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class Admission implements Serializable {
  private static final long serialVersionUID = 1;

  // Between these, the squared norm of any sum of embeddings stays in a float's range.
  private static final double SHORTEST = 1e-12;
  private static final double LONGEST = 1e8;

  private final Preprocessing preprocessing;
  private final boolean cannotFail;
  private final @Nullable String model;
  private final int dimension;
  private final int dimensionAfter;

  Admission(@Nullable Model model, List<Enroll> gallery) {
    if (model == null) {
      preprocessing = Preprocessing.UNIT_LENGTH;
      dimension = gallery.isEmpty() ? 0 : gallery.get(0).vector().length;
    } else {
      preprocessing = model.preprocessing();
      dimension = model.dimension();
    }
    this.model = model == null ? null : model.toString();
    cannotFail = preprocessing.equals(Preprocessing.UNIT_LENGTH);
    dimensionAfter = preprocessing.dimensionAfter(dimension);
  }

  /** Throws {@link RejectedEventException} if no stream would take the event. */
  public void check(InputEvent event) {
    if (event instanceof Enroll enroll) {
      prepare(enroll);
    } else if (event instanceof Segment segment) {
      if (cannotFail) {
        checkDimension("embedding", segment.embedding(), dimension);
      } else {
        prepare(segment.embedding(), new float[dimensionAfter]);
      }
    }
  }

  /** Whether every stream takes the event once it has passed {@link #check}. */
  public boolean isFinal(InputEvent event) {
    return event instanceof Segment ? model != null : !(event instanceof Enroll);
  }

  /** How long an embedding of that length is after preprocessing. */
  int preparedLength(int length) {
    return dimension == 0 ? length : dimensionAfter;
  }

  /** Checks an embedding, and preprocesses it into {@code out}. */
  float[] prepare(float[] embedding, float[] out) {
    checkDimension("embedding", embedding, dimension);
    preprocessing.apply(embedding, out);
    if (!cannotFail) {
      checkLength(out);
    }
    return out;
  }

  float[] prepare(Enroll enroll) {
    float[] vector = enroll.vector();
    if (!enroll.preprocessed()) {
      return prepare(vector, new float[preparedLength(vector.length)]);
    }
    checkDimension("voice", vector, dimensionAfter);
    checkLength(vector);
    return vector;
  }

  private void checkDimension(String field, float[] vector, int needed) {
    if (dimension != 0 && vector.length != needed) {
      throw Rejection.WRONG_DIMENSION.because(
          "%s has %s values, but ".formatted(field, vector.length)
              + (model == null
                  ? "the gallery's first voice has " + needed + "; use one extractor for all"
                  : model + " needs " + needed + "; choose another with --model"));
    }
  }

  private static void checkLength(float[] x) {
    double length = Vectors.norm(x);
    if (length < SHORTEST) {
      throw Rejection.ZERO_EMBEDDING.because(
          "the vector is zero after preprocessing; leave out segments that the extractor failed on");
    }
    if (!(length <= LONGEST)) {
      throw Rejection.NOT_FINITE.because(
          "the vector is longer than 1e8 after preprocessing, so sums would overflow;"
              + " scale it, or add a normalize step to the model");
    }
  }
}
