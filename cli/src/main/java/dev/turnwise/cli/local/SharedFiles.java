package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files in a folder of checkpoints that outlive any one of them: the changelog's and RocksDB's.
 * A {@code _metadata} names each by its absolute path, written by {@code writeUTF}. Reading those
 * as text spares a walk through every kind of state handle.
 */
record SharedFiles(Path checkpoints) {
  private static final String UUID = "\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";
  private static final Pattern NAME = Pattern.compile(UUID);

  /** A length and a path. The group is the file's place in its folder of checkpoints. */
  private static final Pattern PATH =
      Pattern.compile("(?s)..file:[^\\x00]{0,4096}?/checkpoints/((?:[-\\w]+/){1,3}" + UUID + ")");

  /** Deletes every file that none of these names. A crash leaves some, and so does a savepoint. */
  void keepOnlyFor(List<Path> metadata) throws IOException {
    Set<String> needed = new HashSet<>();
    for (Path file : metadata) {
      NAME.matcher(Files.readString(file, ISO_8859_1))
          .results()
          .map(MatchResult::group)
          .forEach(needed::add);
    }
    if (!Files.isDirectory(checkpoints)) {
      return;
    }
    try (Stream<Path> all = Files.walk(checkpoints)) {
      for (Path path : all.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        if (!metadata.contains(path)
            && !needed.contains(path.getFileName().toString())
            && Folders.children(path, ".*").isEmpty()) {
          Files.delete(path);
        }
      }
    }
  }

  /**
   * After a move or a copy, points a checkpoint at this folder's files instead of the original's.
   */
  void adopt(Path metadata) throws IOException {
    String before = Files.readString(metadata, ISO_8859_1);
    String after = PATH.matcher(before).replaceAll(path -> Matcher.quoteReplacement(here(path)));
    if (!after.equals(before)) {
      FileTime taken = Files.getLastModifiedTime(metadata);
      AtomicFile.write(metadata, out -> out.write(after.getBytes(ISO_8859_1)));
      Files.setLastModifiedTime(metadata, taken);
    }
  }

  private String here(MatchResult path) {
    Path file = checkpoints.resolve(path.group(1));
    int length = path.group().charAt(0) << Byte.SIZE | path.group().charAt(1);
    if (length != path.group().length() - 2 || !Files.exists(file)) {
      return path.group();
    }
    return utf("file:" + file);
  }

  private static String utf(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new DataOutputStream(bytes).writeUTF(text);
    } catch (IOException e) {
      throw new IllegalArgumentException(text, e);
    }
    return bytes.toString(ISO_8859_1);
  }
}
