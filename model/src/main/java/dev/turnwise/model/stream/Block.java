package dev.turnwise.model.stream;

/**
 * A part of a stream's state that most segments do not need: one speaker's sketch, or the enrolled
 * voices. It is opaque and mutable.
 *
 * <pre>
 * u8 version (1) | u8 kind (0 sketch, 1 voices) | the kind's own layout
 * </pre>
 */
public abstract sealed class Block permits Sketch, Voices {
  private static final int VERSION = 1;

  Block() {}

  public final byte[] toBytes() {
    StateWriter out = new StateWriter(sizeHint()).version(VERSION).flag(this instanceof Voices);
    write(out);
    return out.toBytes();
  }

  /** Reads what this release, or an earlier one, wrote with {@link #toBytes}. */
  public static Block fromBytes(byte[] bytes) {
    StateReader in = new StateReader(bytes, VERSION);
    return in.flag() ? new Voices(in) : new Sketch(in);
  }

  /** A copy that shares nothing. */
  public Block copy() {
    return fromBytes(toBytes());
  }

  /** About how much of the heap it takes, for a cache to budget by. */
  public abstract long heapBytes();

  abstract void write(StateWriter out);

  abstract int sizeHint();
}
