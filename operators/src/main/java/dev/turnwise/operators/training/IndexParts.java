package dev.turnwise.operators.training;

import dev.turnwise.formats.Location;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts an {@code .scp} at line ends, into parts that are each read as a file of their own. */
final class IndexParts {
  private static final int MAX_PART_BYTES = 1 << 28;

  private IndexParts() {}

  /** None if a byte 10 need not be a line's end: in UTF-16 or gzip, which both have zero bytes. */
  static List<Location> of(Location index, long linesPerPart) throws IOException {
    List<Location> parts = new ArrayList<>();
    long start = 0;
    long end = 0;
    int linesBefore = 0;
    int lines = 0;
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = index.openAt(0)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          end++;
          if (buffer[i] == 0 || end - start > MAX_PART_BYTES) {
            return List.of();
          }
          if (buffer[i] == '\n' && ++lines - linesBefore == linesPerPart) {
            parts.add(part(index, start, (int) (end - start), linesBefore));
            start = end;
            linesBefore = lines;
          }
        }
      }
    }
    if (end > start) {
      parts.add(part(index, start, (int) (end - start), linesBefore));
    }
    return parts;
  }

  /** Blank lines stand for those before the part, so that messages give the file's line numbers. */
  private static Location part(Location index, long start, int length, int linesBefore) {
    int size = linesBefore + length;
    return new StandIn(
        index,
        size,
        offset -> {
          byte[] text = new byte[size];
          Arrays.fill(text, 0, linesBefore, (byte) '\n');
          try (InputStream in = index.openAt(start)) {
            if (in.readNBytes(text, linesBefore, length) < length) {
              throw new EOFException();
            }
          }
          return new ByteArrayInputStream(text, (int) offset, size);
        });
  }
}
