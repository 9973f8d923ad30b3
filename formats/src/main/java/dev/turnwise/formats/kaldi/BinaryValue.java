package dev.turnwise.formats.kaldi;

import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.kaldi.KaldiRow.Shape;
import org.jspecify.annotations.Nullable;

/** A value in Kaldi's binary format. */
final class BinaryValue implements Value {
  private final KaldiInput in;
  private final String key;
  private final int width;
  private final int rows;
  private final int columns;
  private final Shape shape;
  private int next;

  /** Reads the type and sizes that follow the binary mark. */
  BinaryValue(KaldiInput in, String key, Object place) {
    this.in = in;
    this.key = key;
    if (in.peek(1).equals("\4")) {
      throw Value.holds(place, "integer vectors, such as alignments, or single numbers");
    }
    String type = in.typeToken();
    if (type.startsWith("CM")) {
      throw NoEmbeddings.in(
          place,
          "holds compressed matrices, as Kaldi stores acoustic features, not speaker embeddings;"
              + " if they are embeddings, write them again with copy-feats --compress=false");
    }
    boolean matrix = type.equals("FM") || type.equals("DM");
    if (!matrix && !type.equals("FV") && !type.equals("DV")) {
      throw in.damaged();
    }
    width = type.charAt(0) == 'F' ? Float.BYTES : Double.BYTES;
    rows = matrix ? in.size() : 1;
    columns = in.size();
    Value.checkDimension(columns, place);
    if (columns == 0 && rows > 1) {
      throw in.damaged();
    }
    shape = !matrix ? Shape.VECTOR : rows == 1 ? Shape.ONE_ROW : Shape.MANY_ROWS;
  }

  @Override
  public @Nullable KaldiRow nextRow() {
    return next == rows ? null : new KaldiRow(key, shape, next++, in.floats(width, columns));
  }
}
