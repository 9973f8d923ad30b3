package dev.turnwise.formats.kaldi;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.model.event.Limits;
import org.jspecify.annotations.Nullable;

/** The vector or matrix of one key, a row at a time: a matrix may be a whole day's windows. */
interface Value {
  Value NONE = () -> null;

  /** Null after the last row. */
  @Nullable KaldiRow nextRow();

  static BadInputException holds(Object place, String what) {
    return NoEmbeddings.in(
        place,
        "holds "
            + what
            + ", not speaker embeddings; give the extractor's output, such as xvector.scp");
  }

  static void checkDimension(int size, Object place) {
    if (size > Limits.MAX_DIMENSION) {
      throw holds(
          place, "a row of " + size + " values, where the limit is " + Limits.MAX_DIMENSION);
    }
  }
}
