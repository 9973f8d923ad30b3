package dev.turnwise.model.stream;

/** Counts of what one {@link StreamDiarizer} has met since it was opened or resumed. */
public final class Tally {
  long segments;
  long repeats;
  long late;
  long reinstated;
  long outvoted;
  long clockRestarts;
  long newSpeakers;
  long merges;

  Tally() {}

  /** Segments that were not rejected, repeats and late ones included. */
  public long segments() {
    return segments;
  }

  /** Segments and captions. */
  public long repeats() {
    return repeats;
  }

  public long late() {
    return late;
  }

  /** Segments that were counted as late, and put in order after all when the next one agreed. */
  public long reinstated() {
    return reinstated;
  }

  /** Segments whose start or end was so far ahead that later ones overruled it. */
  public long outvoted() {
    return outvoted;
  }

  public long clockRestarts() {
    return clockRestarts;
  }

  public long newSpeakers() {
    return newSpeakers;
  }

  /** Merge events. */
  public long merges() {
    return merges;
  }
}
