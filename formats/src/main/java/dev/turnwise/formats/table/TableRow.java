package dev.turnwise.formats.table;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.RejectedEventException;
import org.jspecify.annotations.Nullable;

/**
 * An embedding, and whatever its file says of it.
 *
 * @param fault why the row cannot be used; then only its place and names mean anything
 * @param audio the path of its audio file, where no stream is named
 * @param doubt what is odd about its times, with the cure
 */
public record TableRow(
    String place,
    float[] vector,
    @Nullable String id,
    @Nullable String stream,
    @Nullable String speaker,
    @Nullable Span span,
    double variance,
    @Nullable RejectedEventException fault,
    @Internal @Nullable String audio,
    @Internal @Nullable String doubt) {

  @Internal
  public TableRow {}

  /** With no audio file, and no doubt. */
  public TableRow(
      String place,
      float[] vector,
      @Nullable String id,
      @Nullable String stream,
      @Nullable String speaker,
      @Nullable Span span,
      double variance,
      @Nullable RejectedEventException fault) {
    this(place, vector, id, stream, speaker, span, variance, fault, null, null);
  }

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
