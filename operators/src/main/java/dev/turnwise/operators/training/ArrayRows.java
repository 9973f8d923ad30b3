package dev.turnwise.operators.training;

import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Row;
import dev.turnwise.formats.input.Speakers;
import dev.turnwise.formats.numpy.NpyHeader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Rows {@code from} up to {@code to} of an {@code .npy}. They are read in blocks that stay in the
 * processor's cache, and nothing is made for a row.
 *
 * @param ids of all the file's rows; empty if the labels go by row
 */
record ArrayRows(Location file, NpyHeader header, List<String> ids, long from, long to)
    implements Piece {
  private static final int BLOCK_BYTES = 1 << 17;

  @Override
  public long countRows() {
    return to - from;
  }

  @Override
  public Reader open(Speakers speakers, long firstRow) {
    try {
      return new BlockReader(
          file.openAt(header.dataOffset() + from * header.rowBytes()), speakers, firstRow);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  /** Prints as the place of the row that is being read. */
  private final class BlockReader implements Reader {
    private final int rowBytes = header.rowBytes();
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).limit(0);
    private final float[] embedding = new float[header.dimension()];
    private final InputStream in;
    private final Speakers speakers;
    private final long firstRow;
    private long row = from;

    BlockReader(InputStream in, Speakers speakers, long firstRow) {
      this.in = in;
      this.speakers = speakers;
      this.firstRow = firstRow;
    }

    @Override
    public boolean next(Sink sink) {
      if (row == to) {
        return false;
      }
      if (!block.hasRemaining()) {
        fill();
      }
      header.type().read(block, embedding);
      String id = ids.isEmpty() ? null : ids.get((int) row);
      sink.accept(speakers.of(id, firstRow + row - from, this), embedding, this);
      row++;
      return true;
    }

    private void fill() {
      int bytes = (int) Math.min(BLOCK_BYTES / rowBytes, to - row) * rowBytes;
      try {
        if (in.readNBytes(block.array(), 0, bytes) < bytes) {
          throw new EOFException();
        }
      } catch (IOException e) {
        throw InputFile.failure(this, e);
      }
      block.clear().limit(bytes);
    }

    @Override
    public void close() {
      InputFile.close(in, file);
    }

    @Override
    public String toString() {
      return Row.placeOf(file.toString(), row);
    }
  }
}
