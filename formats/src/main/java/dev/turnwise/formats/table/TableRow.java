package dev.turnwise.formats.table;

import dev.turnwise.model.event.RejectedEventException;
import org.jspecify.annotations.Nullable;

/**
 * An embedding, and whatever its file says of it.
 *
 * @param fault why the row cannot be used; then only its place and id mean anything
 */
public record TableRow(
    String place,
    float[] vector,
    @Nullable String id,
    @Nullable String stream,
    @Nullable String speaker,
    @Nullable Span span,
    double variance,
    @Nullable RejectedEventException fault) {

  /** Seconds. */
  public record Span(double start, double end) {}

  /** An embedding with at most an id. */
  public static TableRow bare(String place, float[] vector, @Nullable String id) {
    return new TableRow(place, vector, id, null, null, null, 0, null);
  }

  public static TableRow faulty(String place, @Nullable String id, RejectedEventException fault) {
    return new TableRow(place, new float[0], id, null, null, null, 0, fault);
  }
}
