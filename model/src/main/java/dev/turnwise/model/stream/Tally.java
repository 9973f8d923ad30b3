package dev.turnwise.model.stream;

/** Counts of what one {@link StreamDiarizer} has met since it was opened or resumed. */
public final class Tally {
  long segments;
  long repeats;
  long late;
  long clockRestarts;
  long newSpeakers;
  long merges;

  Tally() {}

  /** Segments that were not rejected, repeats and late ones included. */
  public long segments() {
    return segments;
  }

  public long repeats() {
    return repeats;
  }

  public long late() {
    return late;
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
