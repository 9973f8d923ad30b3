package dev.turnwise.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** Ogg states no length, so ffmpeg takes a file that is cut off for a shorter one. */
final class OggPages {
  private static final String START = "OggS\0";
  private static final int HEADER = 27;
  private static final int LONGEST_PAGE = HEADER + 255 + 255 * 255;

  private OggPages() {}

  /** Whether the file is Ogg, and lacks some of the bytes that its last page announces. */
  static boolean endMidPage(Path path) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      if (!text(file, 0, START.length()).equals(START)) {
        return false;
      }
      String tail = text(file, Math.max(0, file.length() - LONGEST_PAGE), LONGEST_PAGE);
      String page = tail.substring(Math.max(0, tail.lastIndexOf(START)));
      // The header's last byte counts the segments, and their sizes follow it.
      int body = page.length() < HEADER ? HEADER : HEADER + page.charAt(HEADER - 1);
      return page.length() < body
          || page.length() < body + page.substring(HEADER, body).chars().sum();
    }
  }

  private static String text(RandomAccessFile file, long from, int most) throws IOException {
    byte[] bytes = new byte[(int) Math.min(most, file.length() - from)];
    file.seek(from);
    file.readFully(bytes);
    return new String(bytes, ISO_8859_1);
  }
}
