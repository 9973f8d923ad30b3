package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.ScratchFile;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an array in Fortran order. It is copied to disk, and transposed a block at a time.
 */
final class ColumnMajorRows implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 21;

  private final NpyArray array;
  private final NpyHeader header;
  private @Nullable ScratchFile copy;
  private ByteBuffer block = ByteBuffer.allocate(0);
  private long transposed;

  ColumnMajorRows(NpyArray array) {
    this.array = array;
    this.header = array.header();
  }

  /** A buffer that is at the next row. */
  ByteBuffer next() {
    if (!block.hasRemaining()) {
      try {
        transposeBlock(copy());
      } catch (IOException e) {
        throw ScratchFile.failure(e);
      }
    }
    return block;
  }

  private ScratchFile copy() {
    if (copy == null) {
      copy = new ScratchFile();
      for (long left = header.rows() * header.rowBytes(); left > 0; left -= BLOCK_BYTES) {
        copy.append(array.nextBytes((int) Math.min(left, BLOCK_BYTES)));
      }
    }
    return copy;
  }

  private void transposeBlock(ScratchFile columns) throws IOException {
    int size = header.type().size();
    int rowBytes = header.rowBytes();
    long total = header.rows();
    int rows = (int) Math.min(total - transposed, BLOCK_BYTES / rowBytes);
    byte[] rowMajor = new byte[rows * rowBytes];
    for (int column = 0; column < rowBytes / size; column++) {
      byte[] values = columns.from((column * total + transposed) * size).readNBytes(rows * size);
      for (int row = 0; row < rows; row++) {
        System.arraycopy(values, row * size, rowMajor, row * rowBytes + column * size, size);
      }
    }
    transposed += rows;
    block = ByteBuffer.wrap(rowMajor);
  }

  @Override
  public void close() {
    if (copy != null) {
      copy.close();
    }
  }
}
