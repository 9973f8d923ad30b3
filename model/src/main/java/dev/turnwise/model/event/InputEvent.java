package dev.turnwise.model.event;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that happens in a stream. Constructors throw {@link RejectedEventException}. Arrays are
 * neither copied nor changed.
 */
public sealed interface InputEvent {
  /** The broadcast, call or recording that the event belongs to. */
  String stream();

  /**
   * The embedding of one window of speech.
   *
   * @param start seconds on any clock
   * @param variance the embedding's own noise for each dimension after preprocessing, or 0
   * @param id echoed in the label
   */
  record Segment(
      String stream,
      double start,
      double end,
      float[] embedding,
      double variance,
      @Nullable String id)
      implements InputEvent {
    public Segment {
      Limits.checkName("stream", stream);
      Limits.checkTimes(start, end);
      Limits.checkVector("embedding", embedding);
      Limits.checkVariance(variance);
      if (id != null) {
        Limits.checkLength("id", id);
      }
    }

    public Segment(String stream, double start, double end, float[] embedding) {
      this(stream, start, end, embedding, 0, null);
    }
  }

  /**
   * A sample of a named speaker's voice.
   *
   * @param preprocessed whether the vector is a summary's exported voice, not a raw embedding
   */
  record Enroll(String stream, String speaker, float[] vector, boolean preprocessed)
      implements InputEvent, Serializable {
    public Enroll {
      Limits.checkName("stream", stream);
      Limits.checkEnrollable(speaker);
      Limits.checkVector(preprocessed ? "voice" : "embedding", vector);
    }

    public Enroll(String stream, String speaker, float[] embedding) {
      this(stream, speaker, embedding, false);
    }
  }

  /** Drops all that the stream knows of a speaker. */
  record Forget(String stream, String speaker) implements InputEvent {
    public Forget {
      Limits.checkName("stream", stream);
      Limits.checkName("speaker", speaker);
    }
  }

  /** Caps the stream's speakers, in place of the diarizer's own cap. */
  record Configure(String stream, int maxSpeakers) implements InputEvent {
    public Configure {
      Limits.checkName("stream", stream);
      if (maxSpeakers < 1) {
        throw Rejection.BAD_FIELD.because(
            "max_speakers is " + maxSpeakers + "; give a whole number from 1 up");
      }
    }
  }

  /**
   * What was said in a stretch of the stream. It comes out again with its speakers.
   *
   * @param words the text's words in order, to cut it by; with none, it gets one speaker
   * @param id echoed in each part
   */
  record Caption(
      String stream, double start, double end, String text, List<Word> words, @Nullable String id)
      implements InputEvent {
    public Caption {
      Limits.checkName("stream", stream);
      Limits.checkCaption(start, end, text, words);
      if (id != null) {
        Limits.checkLength("id", id);
      }
      words = List.copyOf(words);
    }
  }

  /** Settles what is pending, emits the summary and drops the stream's state. */
  record End(String stream) implements InputEvent {
    public End {
      Limits.checkName("stream", stream);
    }
  }
}
