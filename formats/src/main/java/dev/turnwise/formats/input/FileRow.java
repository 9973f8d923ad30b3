package dev.turnwise.formats.input;

import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.model.event.RejectedEventException;
import org.jspecify.annotations.Nullable;

/** The public view of a row that a reader gave. */
record FileRow(KeyedRow keyed) implements Row {
  @Override
  public String id() {
    String own = keyed.row().id();
    return switch (keyed.keyKind()) {
      case ID, VECTOR_FILE -> keyed.key();
      case MATRIX, ROWS_FILE -> own != null ? own : keyed.key() + "-" + keyed.index();
    };
  }

  @Override
  public boolean hasId() {
    return keyed.hasId();
  }

  @Override
  public float[] vector() {
    return keyed.row().vector();
  }

  @Override
  public @Nullable RejectedEventException fault() {
    return keyed.row().fault();
  }

  @Override
  public @Nullable String speaker() {
    return keyed.row().speaker();
  }

  @Override
  public String place() {
    return keyed.row().place();
  }
}
