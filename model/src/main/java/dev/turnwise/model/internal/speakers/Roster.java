package dev.turnwise.model.internal.speakers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A stream's speakers, oldest first. */
public final class Roster {
  /** A speaker with a name is kept through this many times the silence of one without. */
  private static final double WORTH_OF_A_NAME = 30;

  public final List<Speaker> speakers = new ArrayList<>();
  public int numbersUsed;

  /** From a configure event; 0 if there was none. */
  public int cap;

  /** The first speaker with that label. */
  public @Nullable Speaker find(String label) {
    for (Speaker speaker : speakers) {
      if (speaker.label.equals(label)) {
        return speaker;
      }
    }
    return null;
  }

  /** Whether the stream's own cap, or else the given one, has been reached. */
  public boolean isFull(int defaultCap) {
    return speakers.size() >= (cap > 0 ? cap : defaultCap);
  }

  public Speaker open() {
    numbersUsed++;
    Speaker speaker = new Speaker(numbersUsed, Speaker.labelOf(numbersUsed));
    speakers.add(speaker);
    return speaker;
  }

  /** Takes a name away. The old number may have been merged into it, so a new one is drawn. */
  public void unname(Speaker speaker) {
    speaker.label = Speaker.labelOf(++numbersUsed);
    speaker.named = false;
  }

  /**
   * Who must go for the rest to be remembered: the one with the least speech for each second of
   * silence. Whoever is speaking stays. So do the speakers who are {@code waiting}, and they take
   * nobody's place until they no longer are.
   */
  public @Nullable Speaker surplus(int remember, double now, Predicate<Speaker> waiting) {
    if (speakers.size() <= remember) {
      return null;
    }
    int counted = 0;
    Speaker least = null;
    double leastWorth = Double.POSITIVE_INFINITY;
    for (Speaker speaker : speakers) {
      double silence = now - speaker.lastHeard;
      if (speaker.enrolled || (silence > 0 && waiting.test(speaker))) {
        continue;
      }
      counted++;
      double worth = (speaker.named ? WORTH_OF_A_NAME : 1) * speaker.seconds / silence;
      if (silence > 0 && worth < leastWorth) {
        least = speaker;
        leastWorth = worth;
      }
    }
    return counted > remember ? least : null;
  }
}
