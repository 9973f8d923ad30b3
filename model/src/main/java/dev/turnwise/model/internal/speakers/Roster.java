package dev.turnwise.model.internal.speakers;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stream's speakers, oldest first. */
public final class Roster {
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
    Speaker speaker = new Speaker(numbersUsed, "spk" + numbersUsed);
    speakers.add(speaker);
    return speaker;
  }

  /** Takes a name away. The old number may have been merged into it, so a new one is drawn. */
  public void unname(Speaker speaker) {
    speaker.label = "spk" + ++numbersUsed;
    speaker.named = false;
  }

  /**
   * Who must go for the rest to be remembered: the one with the least speech for each second of
   * silence, unnamed ones first, and last of all whoever is speaking.
   */
  public @Nullable Speaker surplus(int remember, double now) {
    if (speakers.size() <= remember) {
      return null;
    }
    int candidates = 0;
    Speaker least = null;
    int leastRank = Integer.MAX_VALUE;
    double leastWorth = 0;
    for (Speaker speaker : speakers) {
      if (speaker.enrolled) {
        continue;
      }
      candidates++;
      double silence = now - speaker.lastHeard;
      int rank = (silence > 0 ? 0 : 2) + (speaker.named ? 1 : 0);
      double worth = silence > 0 ? speaker.seconds / silence : speaker.seconds;
      if (rank < leastRank || (rank == leastRank && worth < leastWorth)) {
        least = speaker;
        leastRank = rank;
        leastWorth = worth;
      }
    }
    return candidates > remember ? least : null;
  }
}
