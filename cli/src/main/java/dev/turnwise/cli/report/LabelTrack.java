package dev.turnwise.cli.report;

import dev.turnwise.model.event.OutputEvent.Label;
import java.util.Arrays;
import java.util.stream.LongStream;

/** How sure the labels of one timeline were, in the whole numbers that the page is given. */
final class LabelTrack {
  private long[] values = new long[0];
  private int size;
  private long lastStart;
  private boolean holdsScores;

  void add(Label label) {
    holdsScores = Double.isNaN(label.confidence());
    double value = holdsScores ? label.score() : label.confidence();
    if (!Double.isFinite(value)) {
      return;
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size + 3);
    }
    long start = milliseconds(label.start());
    cutBack(start, milliseconds(label.end()));
    values[size++] = start - lastStart;
    values[size++] = milliseconds(label.end()) - start;
    // By way of the six decimals that an event has, so that a topic and a file give one page.
    values[size++] = Math.round(Math.round(1e6 * value) / 1e4);
    lastStart = start;
  }

  /** A label that starts or ends after the next one had a wild time, or else is covered by it. */
  private void cutBack(long nextStart, long nextEnd) {
    if (size > 0 && nextStart < lastStart) {
      size -= 3;
      lastStart -= values[size];
    } else if (size > 0) {
      values[size - 2] = Math.min(values[size - 2], nextEnd - lastStart);
    }
  }

  /** For each label: its start after the one before, its duration, and hundredths of its value. */
  LongStream values() {
    return Arrays.stream(values, 0, size);
  }

  /** Whether the values are {@code greedy}'s scores, and not probabilities. */
  boolean holdsScores() {
    return holdsScores;
  }

  static long milliseconds(double seconds) {
    return Math.round(1000 * seconds);
  }
}
