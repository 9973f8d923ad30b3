package dev.turnwise.model.internal.speakers;

/** One of a stream's speakers. What it sounds like is with the clusterer. */
public final class Speaker {
  private static final String PREFIX = "spk";

  /** From 1. Never changes, and is never used again; also the key of the speaker's block. */
  public final int key;

  /** The name, or else {@code spk} and a number. Several speakers may bear one name. */
  public String label;

  public boolean named;

  /** Whether it is a household's member who holds the stream's own enrolments. */
  public boolean enrolled;

  /** Of fresh speech. */
  public double seconds;

  /** What {@link #seconds} was when the speaker was last compared with the enrolled voices. */
  public double secondsAtLookUp;

  /** In seconds since the stream began, silence included. */
  public double lastHeard;

  public Speaker(int key, String label) {
    this.key = key;
    this.label = label;
  }

  public static String labelOf(int number) {
    return PREFIX + number;
  }

  /** The inverse of {@link #labelOf}. */
  public static int numberOf(String label) {
    return Integer.parseInt(label.substring(PREFIX.length()));
  }

  public Speaker name(String name) {
    label = name;
    named = true;
    return this;
  }

  /** Different names are different people, however alike they sound. */
  public boolean mayMergeWith(Speaker other) {
    return !named || !other.named || label.equals(other.label);
  }
}
