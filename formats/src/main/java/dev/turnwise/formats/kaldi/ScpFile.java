package dev.turnwise.formats.kaldi;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an {@code .scp} file points to, in its order. Neighbours are read without a seek.
 */
public final class ScpFile extends KaldiArchive {
  /** Bytes that are quicker to read past than to seek over. */
  private static final int MAX_GAP = 1 << 15;

  private static final int MAX_ANCESTORS = 8;

  private final Location scp;
  private final Cursor<Line> lines;
  private @Nullable Archive archive;

  private ScpFile(Location scp, Cursor<Line> lines) {
    this.scp = scp;
    this.lines = lines;
  }

  /** Takes over some or all of the lines of {@code scp}. */
  public static Cursor<KaldiRow> open(Location scp, Cursor<Line> lines) {
    return new ScpFile(scp, lines);
  }

  /**
   * The archive that a line names. It is looked for from the index's folder, from the working
   * folder, from the folders above the index, and last by its name alone beside the index.
   */
  public static Location find(Location scp, String file, Line line) {
    Location beside = scp.folder();
    List<Location> candidates = new ArrayList<>(List.of(beside.resolve(file), scp.locate(file)));
    Location above = beside;
    for (int i = 0; i < MAX_ANCESTORS; i++) {
      above = above.folder();
      // A bare name above the index is more likely another run's archive than this one's.
      if (file.indexOf('/', 2) > 0) {
        candidates.add(above.resolve(file));
      }
    }
    candidates.add(
        beside.resolve(
            file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1)));
    return candidates.stream()
        .filter(candidate -> candidate.kind() == Location.Kind.FILE)
        .findFirst()
        .orElseThrow(
            () ->
                line.error(
                    "there is no archive "
                        + file
                        + " from the .scp file's folder or the working folder;"
                        + " correct the path, or put the archive beside the .scp"));
  }

  @Override
  @Nullable Value nextValue() {
    Line line = lines.next();
    if (line == null) {
      return null;
    }
    ScpEntry entry = ScpEntry.parse(line);
    Archive current = archive;
    if (current == null || !current.advanceTo(entry, line)) {
      Location file =
          current != null && current.entry.file().equals(entry.file())
              ? current.file
              : find(scp, entry.file(), line);
      closeArchive();
      current = new Archive(file, entry, line);
      archive = current;
    }
    return current.value();
  }

  private void closeArchive() {
    if (archive != null) {
      archive.in.close();
      archive = null;
    }
  }

  @Override
  public void close() {
    closeArchive();
    lines.close();
  }

  /** An open archive. It prints as the place of the entry that is being read. */
  private static final class Archive {
    private final Location file;
    private final InputStream stream;
    private final KaldiInput in;
    private final long start;
    private ScpEntry entry;
    private Line line;
    private boolean binary;

    Archive(Location file, ScpEntry entry, Line line) {
      this.file = file;
      this.entry = entry;
      this.line = line;
      start = entry.offset();
      try {
        if (start >= file.size()) {
          throw misplaced("is past the end of the archive, which is cut short or has changed");
        }
        stream = new BufferedInputStream(file.openAt(start));
      } catch (IOException e) {
        throw InputFile.failure(file, e);
      }
      in = new KaldiInput(stream, this);
    }

    boolean advanceTo(ScpEntry next, Line nextLine) {
      long gap = next.offset() - start - in.consumed();
      if (!binary || !next.file().equals(entry.file()) || gap < 0 || gap > MAX_GAP) {
        return false;
      }
      entry = next;
      line = nextLine;
      in.bytes((int) gap);
      return true;
    }

    Value value() {
      binary = in.binaryMark();
      if (binary) {
        return new BinaryValue(in, entry.key(), this);
      }
      if (in.peek(8).strip().startsWith("[")) {
        TextFile text = TextFile.open(stream, toString());
        Line first = text.next();
        if (first != null) {
          return new TextValue(text, entry.key(), first);
        }
      }
      throw misplaced("is not at a vector or a matrix: the archive has changed, or is compressed");
    }

    private BadInputException misplaced(String cause) {
      return new BadInputException(
          this, "the offset " + cause + "; give the archive itself, or write both again");
    }

    @Override
    public String toString() {
      return line.place() + " (" + file + ":" + entry.offset() + ")";
    }
  }
}
