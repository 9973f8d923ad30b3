package dev.turnwise.formats.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** The arrays of an {@code .npz} file, in the order in which they are stored. */
public final class Npz implements Cursor<Npz.Member> {
  private static final String SUFFIX = ".npy";

  /** The record that ends a zip archive, with the longest comment. */
  private static final int MAX_TRAILER = 22 + 0xFFFF;

  private final Location file;
  private final ZipInputStream zip;

  /** A named array, readable until the next one is asked for. Closing it closes the file. */
  public record Member(String name, NpyArray array) {}

  private Npz(Location file) {
    this.file = file;
    this.zip = new ZipInputStream(file.open());
  }

  /** Whether a file that starts with these bytes is a zip archive. */
  public static boolean starts(byte[] head) {
    return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] < '\t';
  }

  public static Npz open(Location file) {
    if (file.kind() == Location.Kind.PIPE) {
      throw new BadInputException(file, "an .npz cannot be read from a pipe; save it as a file");
    }
    try (InputStream in = file.open()) {
      if (!starts(in.readNBytes(4))) {
        throw new BadInputException(file, "this is not an .npz archive; write it with numpy.savez");
      }
      if (isCutShort(file)) {
        throw new EOFException();
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
    return new Npz(file);
  }

  /** Read from its start, a zip archive that ends between two arrays would seem whole. */
  private static boolean isCutShort(Location file) throws IOException {
    try (InputStream start = file.openAt(0);
        InputStream tail = file.openAt(Math.max(0, file.size() - MAX_TRAILER))) {
      return starts(start.readNBytes(4))
          && !new String(tail.readAllBytes(), ISO_8859_1).contains("PK\5\6");
    }
  }

  /** What the file holds, by name. */
  public static Map<String, NpyHeader> headers(Location file) {
    Map<String, NpyHeader> headers = new LinkedHashMap<>();
    open(file).drain(member -> headers.put(member.name(), member.array().header()));
    return headers;
  }

  /** One array, to be closed by the caller. */
  public static NpyArray array(Location file, String name) {
    Npz npz = open(file);
    for (Member member = npz.next(); member != null; member = npz.next()) {
      if (member.name().equals(name)) {
        return member.array();
      }
    }
    npz.close();
    throw new BadInputException(
        file, "holds no array named " + name + "; check that it is the right file");
  }

  @Override
  public @Nullable Member next() {
    try {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().endsWith(SUFFIX)) {
          String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
          return new Member(
              name, NpyArray.open(new BufferedInputStream(zip), file + ", array " + name));
        }
      }
      return null;
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file, "the archive is damaged; write it again with numpy.savez", e);
    }
  }

  @Override
  public void close() {
    InputFile.close(zip, file);
  }
}
