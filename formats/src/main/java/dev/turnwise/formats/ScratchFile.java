package dev.turnwise.formats;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * Temporary bytes on disk, which are gone when it is closed or the process ends in any way.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class ScratchFile implements AutoCloseable {
  private static final String FOLDER = System.getProperty("java.io.tmpdir");

  private final FileChannel channel;

  public ScratchFile() {
    try {
      channel =
          FileChannel.open(Files.createTempFile("turnwise-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The exception to throw when reading or writing such a file fails. */
  public static BadInputException failure(IOException cause) {
    return new BadInputException(
        FOLDER,
        "a temporary file failed ("
            + cause.getMessage()
            + "); make room, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
        cause);
  }

  /** Writes at the end, unbuffered. It is not to be closed. */
  public OutputStream appender() {
    return Channels.newOutputStream(channel);
  }

  public void append(ByteBuffer bytes) {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public long size() throws IOException {
    return channel.size();
  }

  /** Reads from an offset on, unbuffered. Several readers may be open. */
  public InputStream from(long offset) {
    return new InputStream() {
      private long position = offset;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        int count = channel.read(ByteBuffer.wrap(into, start, length), position);
        position += Math.max(0, count);
        return count;
      }
    };
  }

  @Override
  public void close() {
    InputFile.close(channel, FOLDER);
  }
}
