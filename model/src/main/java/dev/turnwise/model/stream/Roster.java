package dev.turnwise.model.stream;

import java.util.ArrayList;
import java.util.List;

/** A stream's speakers, oldest first. A clusterer keeps its sums in the same order. */
final class Roster {
  private final List<Speaker> speakers = new ArrayList<>();
  private int numbersUsed;

  /** From a configure event; 0 if there was none. */
  private int cap;

  Roster() {}

  Roster(StateReader in) {
    numbersUsed = in.integer();
    cap = in.integer();
    for (int left = in.integer(); left > 0; left--) {
      speakers.add(new Speaker(in));
    }
  }

  void write(StateWriter out) {
    out.integer(numbersUsed).integer(cap).integer(speakers.size());
    speakers.forEach(speaker -> speaker.write(out));
  }

  int size() {
    return speakers.size();
  }

  Speaker get(int index) {
    return speakers.get(index);
  }

  int indexOf(Speaker speaker) {
    return speakers.indexOf(speaker);
  }

  /** The first speaker with that label, or -1. */
  int indexOf(String label) {
    for (int k = 0; k < speakers.size(); k++) {
      if (speakers.get(k).label.equals(label)) {
        return k;
      }
    }
    return -1;
  }

  int numbersUsed() {
    return numbersUsed;
  }

  void cap(int maxSpeakers) {
    cap = maxSpeakers;
  }

  boolean isFull(Settings settings) {
    return speakers.size() >= (cap > 0 ? cap : settings.maxSpeakers());
  }

  Speaker open() {
    numbersUsed++;
    Speaker speaker = new Speaker(numbersUsed, "spk" + numbersUsed);
    speakers.add(speaker);
    return speaker;
  }

  /** Takes a name away. The old number may have been merged into it, so a new one is drawn. */
  void unname(Speaker speaker) {
    speaker.label = "spk" + ++numbersUsed;
    speaker.named = false;
  }

  void remove(int index) {
    speakers.remove(index);
  }

  /**
   * Who must go for the rest to be remembered, or -1: the one with the least speech for each second
   * of silence, unnamed ones first, and last of all whoever is speaking.
   */
  int surplus(int remember, double now) {
    if (speakers.size() <= remember) {
      return -1;
    }
    int candidates = 0;
    int least = -1;
    int leastRank = Integer.MAX_VALUE;
    double leastWorth = 0;
    for (int k = 0; k < speakers.size(); k++) {
      Speaker speaker = speakers.get(k);
      if (speaker.enrolled) {
        continue;
      }
      candidates++;
      double silence = now - speaker.lastHeard;
      int rank = (silence > 0 ? 0 : 2) + (speaker.named ? 1 : 0);
      double worth = silence > 0 ? speaker.seconds / silence : speaker.seconds;
      if (rank < leastRank || (rank == leastRank && worth < leastWorth)) {
        least = k;
        leastRank = rank;
        leastWorth = worth;
      }
    }
    return candidates > remember ? least : -1;
  }
}
