package dev.turnwise.formats.event;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.caption.Spacing;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.event.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of one record, which come in any order, and the event that they make. */
@Internal
public final class EventFields {
  @Nullable String type;
  @Nullable String stream;
  @Nullable String speaker;
  @Nullable String id;
  @Nullable Double start;
  @Nullable Double end;
  @Nullable Integer maxSpeakers;
  float @Nullable [] embedding;
  float @Nullable [] voice;
  @Nullable Double variance;
  @Nullable String text;
  @Nullable List<Word> words;

  EventFields() {}

  InputEvent toEvent(String stream) {
    return switch (type()) {
      case "segment" ->
          new InputEvent.Segment(
              stream,
              required(start, "start"),
              required(end, "end"),
              MisreadBytes.checked("embedding", required(embedding, "embedding")),
              variance == null ? 0 : variance,
              id);
      case "enroll" -> enroll(stream);
      case "forget" -> new InputEvent.Forget(stream, required(speaker, "speaker"));
      case "configure" -> new InputEvent.Configure(stream, required(maxSpeakers, "max_speakers"));
      case "caption" -> caption(stream);
      case "end" -> new InputEvent.End(stream);
      default ->
          throw Rejection.UNKNOWN_TYPE.because(
              "there is no input event of type %s; use segment, caption, enroll, forget, configure or end"
                  .formatted(quoted(type())));
    };
  }

  private String type() {
    return type == null ? "segment" : type;
  }

  private InputEvent enroll(String stream) {
    String name = required(speaker, "speaker");
    if (voice == null) {
      float[] sample = required(embedding, "embedding or voice");
      return new InputEvent.Enroll(stream, name, MisreadBytes.checked("embedding", sample));
    }
    if (embedding != null) {
      throw Rejection.BAD_FIELD.because("there is an embedding and a voice; give one of them");
    }
    return new InputEvent.Enroll(stream, name, MisreadBytes.checked("voice", voice), true);
  }

  boolean isCaption() {
    return "caption".equals(type);
  }

  private InputEvent caption(String stream) {
    return new InputEvent.Caption(
        stream,
        required(start, "start"),
        required(end, "end"),
        (text == null || text.isBlank()) && words != null
            ? Spacing.join(words.stream().map(Word::text).toList())
            : required(text, "text"),
        words == null ? List.of() : words,
        id);
  }

  private <T> T required(@Nullable T value, String field) {
    if (value == null) {
      throw missing(field + " is missing; every " + type() + " event needs it");
    }
    return value;
  }

  static RejectedEventException missing(String message) {
    return Rejection.MISSING_FIELD.because(message);
  }

  /** A user's text in a message: short, and with no control characters. */
  public static String quoted(String text) {
    return "'" + printable(text, 40) + "'";
  }

  public static String printable(String text, int limit) {
    String head = text.length() > limit ? text.substring(0, limit) + "…" : text;
    return head.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "?");
  }
}
