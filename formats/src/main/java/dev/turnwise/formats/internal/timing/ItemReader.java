package dev.turnwise.formats.internal.timing;

/** Reads a {@link FileGroup} in steps, into the sink that it was made with. */
public interface ItemReader extends AutoCloseable {
  /** Gives the sink at least one item, or none if the files are at their end. */
  void advance();

  /** Whether {@link #advance} will return without waiting for a pipe. */
  boolean isReady();

  /** How much of {@link FileGroup#size} is done. */
  long position();

  @Override
  void close();
}
