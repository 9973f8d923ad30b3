package dev.turnwise.cli.verification;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.trials.Trial;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How many utterances a trial has on each side. Prints as {@code 3,1}. */
record Protocol(int enrolments, int tests) implements Comparable<Protocol> {
  private static final Pattern SHAPE = Pattern.compile("([1-9][0-9]{0,2}):([1-9][0-9]{0,2})");
  private static final Comparator<Protocol> ORDER =
      Comparator.comparingInt(Protocol::tests).thenComparingInt(Protocol::enrolments);

  /** Reads {@code 3:1}. */
  static Protocol parse(String text) {
    Matcher parts = SHAPE.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'%s' is no protocol; give ENROLMENTS:TESTS, each from 1 to 999, as in 1:1,3:1"
              .formatted(text));
    }
    return new Protocol(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  static Protocol of(Trial trial) {
    return new Protocol(trial.enroll().size(), trial.test().size());
  }

  String inWords() {
    return Text.count(enrolments, "enrolment") + ", " + Text.count(tests, "test");
  }

  @Override
  public int compareTo(Protocol other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return enrolments + "," + tests;
  }
}
