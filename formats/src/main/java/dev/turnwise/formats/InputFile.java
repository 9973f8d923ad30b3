package dev.turnwise.formats;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Opens what users name as a file: {@code -} is standard input, and gzip is undone.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class InputFile {
  private static final int BUFFER = 1 << 14;

  private InputFile() {}

  /** Whether the path is {@code -}. */
  static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  /** What messages call the file. */
  public static String name(Path path) {
    return isStandardInput(path) ? "standard input" : path.toString();
  }

  /** The file's bytes as they are stored, unbuffered. Closing it leaves standard input open. */
  public static InputStream openRaw(Path path) {
    if (isStandardInput(path)) {
      return new FilterInputStream(System.in) {
        @Override
        public void close() {}
      };
    }
    if (Files.isDirectory(path)) {
      throw new BadInputException(path, "this is a folder; name a file in it");
    }
    try {
      // A channel's stream seeks to tell what is available, which fails on a pipe.
      return Files.isRegularFile(path) || !Files.exists(path)
          ? Files.newInputStream(path)
          : new FileInputStream(path.toFile());
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Buffers a stream, and decompresses it if it starts as gzip does. The result can be marked. */
  public static InputStream unpack(InputStream raw, Object place) {
    try {
      InputStream in =
          raw instanceof BufferedInputStream ? raw : new BufferedInputStream(raw, BUFFER);
      byte[] head = peek(in, 2);
      if (head.length < 2 || head[0] != 0x1f || head[1] != (byte) 0x8b) {
        return in;
      }
      // GZIPInputStream silently ends between two members when a pipe has nothing available.
      InputStream patient =
          new FilterInputStream(in) {
            @Override
            public int available() {
              return 1;
            }
          };
      InputStream unzipped =
          new GZIPInputStream(patient, BUFFER) {
            @Override
            public int available() throws IOException {
              return 0;
            }
          };
      return new BufferedInputStream(unzipped, BUFFER);
    } catch (IOException e) {
      throw failure(place, e);
    }
  }

  /** Up to {@code count} bytes of a stream that can be marked, which stay to be read. */
  public static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] head = in.readNBytes(count);
    in.reset();
    return head;
  }

  /** Closes what was being read. */
  public static void close(Closeable input, Object place) {
    try {
      input.close();
    } catch (IOException e) {
      throw failure(place, e);
    }
  }

  /** Says in a user's words why a file could not be read. */
  public static BadInputException failure(Object place, IOException cause) {
    String message;
    if (cause instanceof NoSuchFileException) {
      message = "no such file; check the path";
    } else if (cause instanceof AccessDeniedException) {
      message = "permission denied; make the file readable";
    } else if (cause instanceof EOFException) {
      message = "the file is cut short; copy or write it again";
    } else if (cause instanceof ZipException) {
      message = "the compressed data are damaged (" + cause.getMessage() + "); copy the file again";
    } else {
      message = "cannot be read (" + cause.getMessage() + "); check the path and the disk";
    }
    return new BadInputException(place, message, cause);
  }
}
