package dev.turnwise.formats.internal;

import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.ScratchFile;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or a pipe, and how far they have been read. */
public final class FileBytes {
  private static final int HEAD = 1 << 13;

  /** Enough bytes to tell a pipe's format, and fewer than the shortest event has. */
  private static final int PIPE_HEAD = 24;

  private final Location location;
  private final boolean pipe;
  private @Nullable InputStream peeked;
  private @Nullable ScratchFile copy;
  private long position;
  private boolean gzipped;

  public FileBytes(Location location, Location.Kind kind) {
    this.location = location;
    this.pipe = kind == Location.Kind.PIPE;
  }

  public FileBytes(Location location) {
    this(location, location.kind());
  }

  public Location location() {
    return location;
  }

  public boolean isPipe() {
    return pipe;
  }

  /** Whether it is a pipe that can be read only once, as it comes. */
  public boolean isLive() {
    return pipe && copy == null;
  }

  /** Whether the last {@link #open} found a file whose size is that of its content. */
  public boolean isStoredPlain() {
    return !pipe && !gzipped;
  }

  /** Stored bytes; 0 for a pipe. */
  public long size() {
    try {
      return pipe ? 0 : location.size();
    } catch (IOException e) {
      throw InputFile.failure(location, e);
    }
  }

  /** Stored bytes read since the last {@link #open}. */
  public long position() {
    return position;
  }

  /** Sets {@link #position}, for a reader that does not read through {@link #open}. */
  public void moveTo(long position) {
    this.position = position;
  }

  /** The first bytes of a file, or of a pipe that is {@link #rereadable}. */
  public byte[] head() {
    try (InputStream in = open()) {
      return in.readNBytes(HEAD);
    } catch (IOException e) {
      throw InputFile.failure(location, e);
    }
  }

  /**
   * The first bytes of a file or any pipe, which stay to be read. A pipe may be slow, so no more of
   * it is awaited once the bytes so far show their format.
   */
  public byte[] peek(Predicate<byte[]> showFormat) {
    if (!isLive()) {
      return head();
    }
    try {
      InputStream in = open();
      peeked = in;
      byte[] head = new byte[HEAD];
      in.mark(HEAD);
      int length = 0;
      for (int count = 0;
          count >= 0 && length < HEAD && !isEnough(head, length, showFormat);
          length += Math.max(0, count)) {
        count = in.read(head, length, HEAD - length);
      }
      in.reset();
      return Arrays.copyOf(head, length);
    } catch (IOException e) {
      throw InputFile.failure(location, e);
    }
  }

  /** Lets a reader see as much of the start as it needs. A pipe's bytes stay to be read. */
  public <T extends @Nullable Object> T look(Function<InputStream, T> reader) {
    InputStream in = open();
    if (!isLive()) {
      return reader.apply(in);
    }
    peeked = in;
    in.mark(Integer.MAX_VALUE);
    T seen =
        reader.apply(
            new BufferedInputStream(in) {
              @Override
              public void close() {}
            });
    try {
      in.reset();
    } catch (IOException e) {
      throw InputFile.failure(location, e);
    }
    // Else the stream would keep all that is ever read.
    in.mark(0);
    return seen;
  }

  private static boolean isEnough(byte[] head, int length, Predicate<byte[]> showFormat) {
    return length > 0
        && (head[0] == '{'
            || head[0] == '['
            || (length >= PIPE_HEAD
                && (head[length - 1] == '\n' || showFormat.test(Arrays.copyOf(head, length)))));
  }

  /** Lets a pipe be opened more than once, by reading it to its end now. */
  public FileBytes rereadable() {
    if (isLive()) {
      ScratchFile scratch = new ScratchFile();
      try (InputStream in = open()) {
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          scratch.append(ByteBuffer.wrap(buffer, 0, count));
        }
      } catch (IOException e) {
        throw InputFile.failure(location, e);
      }
      copy = scratch;
    }
    return this;
  }

  /** From the start, buffered and with gzip undone. */
  public InputStream open() {
    if (copy != null) {
      return InputFile.unpack(copy.from(0), location);
    }
    if (peeked != null) {
      return peeked;
    }
    position = 0;
    try {
      return InputFile.unpack(new Counted(location.openAt(0)), location);
    } catch (IOException e) {
      throw InputFile.failure(location, e);
    }
  }

  @Override
  public String toString() {
    return location.toString();
  }

  /** Keeps {@link #position}. A buffer above it reads only blocks, so no other read is counted. */
  private final class Counted extends FilterInputStream {
    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      if (position == 0 && count > 0) {
        gzipped = into[offset] == 0x1f;
      }
      position += Math.max(0, count);
      return count;
    }
  }
}
