package dev.turnwise.formats.input;

import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.ScratchFile;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or a pipe, and how far they have been read. */
final class Content {
  private static final int HEAD = 1 << 13;

  /** Enough of a pipe to tell its format, and less than any event. */
  private static final int PIPE_HEAD = 24;

  private final Location location;
  private final boolean pipe;
  private @Nullable InputStream peeked;
  private @Nullable ScratchFile copy;
  private long position;
  private boolean gzipped;

  Content(Location location, Location.Kind kind) {
    this.location = location;
    this.pipe = kind == Location.Kind.PIPE;
  }

  Content(Location location) {
    this(location, location.kind());
  }

  Location location() {
    return location;
  }

  boolean isPipe() {
    return pipe;
  }

  /** Whether the last {@link #open} found a file whose size is that of its content. */
  boolean isStoredPlain() {
    return !pipe && !gzipped;
  }

  /** Stored bytes; 0 for a pipe. */
  long size() {
    try {
      return pipe ? 0 : location.size();
    } catch (IOException e) {
      throw InputFile.failure(location, e);
    }
  }

  /** Stored bytes read since the last {@link #open}. */
  long position() {
    return position;
  }

  /** For a reader that opens the location by itself. */
  void moveTo(long position) {
    this.position = position;
  }

  /** The first bytes. Of a pipe, no more are waited for than its format takes to show. */
  byte[] head() {
    try {
      if (!pipe || copy != null) {
        try (InputStream in = open()) {
          return in.readNBytes(HEAD);
        }
      }
      InputStream in = open();
      peeked = in;
      byte[] head = new byte[HEAD];
      in.mark(HEAD);
      int length = 0;
      for (int count = 0;
          count >= 0 && length < HEAD && !tells(head, length);
          length += Math.max(0, count)) {
        count = in.read(head, length, HEAD - length);
      }
      in.reset();
      return Arrays.copyOf(head, length);
    } catch (IOException e) {
      throw InputFile.failure(location, e);
    }
  }

  private static boolean tells(byte[] head, int length) {
    return length > 0
        && (head[0] == '{'
            || head[0] == '['
            || (length >= PIPE_HEAD
                && (head[length - 1] == '\n'
                    || Format.ofContent(Arrays.copyOf(head, length)) != null)));
  }

  /** Lets a pipe be opened more than once, by reading it to its end now. */
  Content rereadable() {
    if (pipe && copy == null) {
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
  InputStream open() {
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

  /** Sits under a buffer, so it is only read in blocks. */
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
