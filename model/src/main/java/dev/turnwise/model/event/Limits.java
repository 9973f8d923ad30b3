package dev.turnwise.model.event;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.vector.Vectors;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** What one event may hold. */
public final class Limits {
  /** Bytes of one encoded event. */
  public static final int MAX_EVENT_BYTES = 1 << 20;

  /** Values in an embedding. */
  public static final int MAX_DIMENSION = 4096;

  /** Characters in a stream's name, a speaker's name or a segment's id. */
  public static final int MAX_ID_LENGTH = 256;

  /** Past this a double no longer tells whole seconds apart reliably. */
  public static final double MAX_SECONDS = 1e15;

  /** Two segments in a row that start further back than this are on a restarted clock. */
  public static final double RESTART_SECONDS = 60;

  /** Characters in a caption's text, and in all its words; also the number of those. */
  public static final int MAX_CAPTION_LENGTH = 2000;

  /** A word this far outside its caption is on another clock, or in another unit. */
  private static final double STRAY_WORD_SECONDS = 10;

  private static final Pattern RESERVED = Pattern.compile(OutputEvent.UNKNOWN + "|spk[0-9]+");

  private Limits() {}

  /** Throws {@link RejectedEventException} if an encoded event, in any format, is too large. */
  @Internal
  public static void checkEventBytes(int length) {
    if (length > MAX_EVENT_BYTES) {
      throw Rejection.TOO_LARGE.because(
          "the event has " + length + " bytes, over the limit of 1 MiB; send one segment an event");
    }
  }

  /** Throws {@link RejectedEventException} if a vector may not have so many values. */
  @Internal
  public static void checkValueCount(String field, int count) {
    if (count > MAX_DIMENSION) {
      throw Rejection.WRONG_DIMENSION.because(
          field + " has more than " + MAX_DIMENSION + " values; send one embedding an event");
    }
  }

  static void checkName(String field, String name) {
    if (name.isEmpty()) {
      throw Rejection.BAD_FIELD.because(field + " is empty; give it a name");
    }
    checkLength(field, name);
  }

  static void checkLength(String field, String text) {
    checkText(field, text, MAX_ID_LENGTH, "shorten it");
  }

  private static void checkText(String field, String text, int most, String cure) {
    if (text.length() > most && text.codePointCount(0, text.length()) > most) {
      throw Rejection.TOO_LARGE.because(field + " is longer than " + most + " characters; " + cure);
    }
    for (int i = 0; i < text.length(); ) {
      int character = text.codePointAt(i);
      // Half a pair has no UTF-8 form, so it would come back from state as another name.
      if (character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE) {
        throw Rejection.NOT_UTF8.because(
            field + " holds half of a surrogate pair; send whole characters");
      }
      i += Character.charCount(character);
    }
  }

  /** Whether turnwise gives this label itself: {@code spk<n>} or {@code unknown}. */
  @Internal
  public static boolean isReserved(String label) {
    return RESERVED.matcher(label).matches();
  }

  /** Throws {@link RejectedEventException} unless a voice can be enrolled under the name. */
  @Internal
  public static void checkEnrollable(String speaker) {
    checkName("speaker", speaker);
    if (isReserved(speaker)) {
      throw Rejection.RESERVED_NAME.because(
          speaker + " is a name that turnwise gives to speakers itself; enrol another");
    }
  }

  static void checkCaption(double start, double end, String text, List<Word> words) {
    String cure = "send a caption for each sentence";
    checkText("text", text, MAX_CAPTION_LENGTH, cure);
    if (words.size() > MAX_CAPTION_LENGTH) {
      throw Rejection.TOO_LARGE.because("there are over " + MAX_CAPTION_LENGTH + " words; " + cure);
    }
    checkSpan(start, end, true);
    StringJoiner all = new StringJoiner("");
    for (Word word : words) {
      checkText("a word", word.text(), MAX_CAPTION_LENGTH, cure);
      all.add(word.text());
      if (word.hasTimes()) {
        checkSpan(word.start(), word.end(), true);
      }
      if (word.start() < start - STRAY_WORD_SECONDS || word.end() > end + STRAY_WORD_SECONDS) {
        throw Rejection.BAD_TIMES.because(
            "a word from %s to %s is far outside its caption; give seconds on the stream's clock"
                .formatted(word.start(), word.end()));
      }
    }
    checkText("the text of words", all.toString(), MAX_CAPTION_LENGTH, cure);
  }

  static void checkTimes(double start, double end) {
    checkSpan(start, end, false);
  }

  private static void checkSpan(double start, double end, boolean mayBeInstant) {
    if (!Double.isFinite(start) || !Double.isFinite(end)) {
      throw Rejection.NOT_FINITE.because("start or end is not a finite number; give seconds");
    }
    if (Math.abs(start) > MAX_SECONDS || Math.abs(end) > MAX_SECONDS) {
      throw Rejection.BAD_TIMES.because(
          "start or end is beyond 1e15; give times in seconds, or a file's --time-unit");
    }
    if (end < start || (end == start && !mayBeInstant)) {
      throw Rejection.BAD_TIMES.because(
          "end " + end + " is not after start " + start + "; give the end time, not the duration");
    }
  }

  static void checkVariance(double variance) {
    if (!Double.isFinite(variance)) {
      throw Rejection.NOT_FINITE.because("variance is " + variance + "; give a finite number");
    }
    if (variance < 0) {
      throw Rejection.BAD_FIELD.because("variance is " + variance + "; give 0 or more");
    }
  }

  /** Throws {@link RejectedEventException} unless the vector can be an embedding. */
  public static void checkVector(String field, float[] vector) {
    if (vector.length == 0 || vector.length > MAX_DIMENSION) {
      throw Rejection.WRONG_DIMENSION.because(
          "%s has %s values; send one vector of 1 to %s"
              .formatted(field, vector.length, MAX_DIMENSION));
    }
    double norm = Vectors.norm(vector);
    if (!Double.isFinite(norm)) {
      throw Rejection.NOT_FINITE.because(
          field
              + " holds a NaN, an infinity or a number too large for float32;"
              + " leave out segments that the extractor failed on");
    }
    if (norm == 0) {
      throw Rejection.ZERO_EMBEDDING.because(
          field + " is all zeros; leave out segments that the extractor failed on");
    }
  }
}
