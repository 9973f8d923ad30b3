package dev.turnwise.model.event;

import dev.turnwise.model.annotation.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a stream says about its speakers. Events are equal when their contents are. */
public sealed interface OutputEvent {
  /** Stands for a speaker who has no name and may not have a number. */
  String UNKNOWN = "unknown";

  String stream();

  /** Counts the stream's output events from 0, without gaps. */
  long seq();

  /**
   * The immediate answer to a segment.
   *
   * @param confidence the probability that the speaker is right; NaN with {@code greedy}
   * @param score the best known speaker's score with {@code greedy}; NaN otherwise
   * @param isNew whether this is the name's first label
   * @param late whether the segment came out of order
   * @param clock how often the stream's times have begun again
   */
  record Label(
      String stream,
      long seq,
      double start,
      double end,
      String speaker,
      double confidence,
      double score,
      boolean isNew,
      boolean late,
      @Nullable String id,
      int clock)
      implements OutputEvent {
    /** On the stream's first clock. */
    public Label(
        String stream,
        long seq,
        double start,
        double end,
        String speaker,
        double confidence,
        double score,
        boolean isNew,
        boolean late,
        @Nullable String id) {
      this(stream, seq, start, end, speaker, confidence, score, isNew, late, id, 0);
    }
  }

  /**
   * A final stretch of one speaker's speech.
   *
   * @param clock how often the stream's times have begun again; turns on one clock never overlap
   */
  record Turn(String stream, long seq, double start, double end, String speaker, int clock)
      implements OutputEvent {
    /** On the stream's first clock. */
    public Turn(String stream, long seq, double start, double end, String speaker) {
      this(stream, seq, start, end, speaker, 0);
    }
  }

  /** Says that {@code speaker} was {@code into} all along. No later event names the former. */
  record Merge(String stream, long seq, String speaker, String into) implements OutputEvent {}

  /**
   * One speaker's part of a caption.
   *
   * @param part counts the caption's parts from 0
   * @param expired whether the speaker is unknown because the caption came too late or too early
   * @param clock as for a {@link Turn}
   */
  record Caption(
      String stream,
      long seq,
      @Nullable String id,
      int part,
      double start,
      double end,
      String speaker,
      String text,
      List<Word> words,
      boolean expired,
      int clock)
      implements OutputEvent {
    public Caption {
      words = List.copyOf(words);
    }

    /** The same text, at another place in the stream and under another label. */
    @Internal
    public Caption as(long seq, String speaker) {
      return new Caption(stream, seq, id, part, start, end, speaker, text, words, expired, clock);
    }
  }

  /** A stream's last event. */
  record Summary(String stream, long seq, Reason reason, List<Speaker> speakers)
      implements OutputEvent {
    public Summary {
      speakers = List.copyOf(speakers);
    }

    /** Why a stream ended. Prints as it is written in events. */
    public enum Reason {
      END,
      IDLE,
      RESET;

      @Override
      public String toString() {
        return name().toLowerCase(Locale.ROOT);
      }
    }

    /**
     * One name's talk time.
     *
     * @param voice the centroid after preprocessing, if speakers are exported
     */
    public record Speaker(String name, double seconds, float @Nullable [] voice) {
      @Override
      public boolean equals(@Nullable Object other) {
        return other instanceof Speaker that
            && name.equals(that.name)
            && Double.compare(seconds, that.seconds) == 0
            && Arrays.equals(voice, that.voice);
      }

      @Override
      public int hashCode() {
        return Objects.hash(name, seconds, Arrays.hashCode(voice));
      }
    }
  }
}
