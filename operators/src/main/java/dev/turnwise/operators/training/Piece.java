package dev.turnwise.operators.training;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Speakers;

/** What one split reads: a part of a large file, or some whole files. */
sealed interface Piece permits ArrayRows, WholeFiles {
  /** The file that it starts in. */
  Location file();

  /** May have to read the piece. */
  long countRows();

  /** {@code firstRow} is the number of its first row among those of all pieces. */
  Reader open(Speakers speakers, long firstRow);

  /** Takes the rows. It may change the embedding, and keeps neither that nor the place. */
  @FunctionalInterface
  interface Sink {
    void accept(String speaker, float[] embedding, Object place);
  }

  interface Reader extends AutoCloseable {
    /** Gives the next row to the sink; false at the end. */
    boolean next(Sink sink);

    @Override
    void close();
  }
}
