package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.ArkReader;
import dev.turnwise.formats.internal.rows.JsonReader;
import dev.turnwise.formats.internal.rows.NpyReader;
import dev.turnwise.formats.internal.rows.NpzReader;
import dev.turnwise.formats.internal.rows.RowReader;
import dev.turnwise.formats.internal.rows.ScpReader;
import dev.turnwise.formats.internal.rows.TableReader;
import dev.turnwise.formats.kaldi.KaldiArchive;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.TextFile;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of file that hold embeddings. */
@SuppressWarnings("ImmutableEnumChecker") // Readers keep no state, and the lists are List.of.
public enum Format {
  JSON(new JsonReader(true), "jsonl", "ndjson", "json"),
  ARK(new ArkReader(), "ark"),
  SCP(new ScpReader(), "scp"),
  NPY(new NpyReader(), "npy"),
  NPZ(new NpzReader(), "npz"),
  TABLE(new TableReader(), "csv", "tsv");

  private static final int LINES_SEEN = 10;
  private static final int CHARACTERS_SEEN = 1000;
  private static final Pattern TEXT_ARCHIVE =
      Pattern.compile("[^\\s,;{\\[]+[ \\t]+\\[(\\s+([-\\d#]|nan).*)?");
  private static final Pattern LIST_OF_NUMBERS = Pattern.compile("\\[ *(-?\\d|nan)");
  private static final Pattern INDEX = Pattern.compile("[^\\s,;{]+\\s+[^,;{]*\\p{L}:\\d+");
  private static final Pattern NUMBERS_OR_HEADER =
      Pattern.compile(
          "(?i)[^{]*?(embedding|[\\t,;]\"?end\\b|\\d[\\t,; ]+-?\\d[\\d.e+-]*[\\t,; ]+-?\\d)");

  private final RowReader reader;
  private final List<String> extensions;

  Format(RowReader reader, String... extensions) {
    this.reader = reader;
    this.extensions = List.of(extensions);
  }

  RowReader reader() {
    return reader;
  }

  /** By extension, in any case, with or without {@code .gz}. */
  static @Nullable Format ofName(String name) {
    String extension = FileNames.extension(name);
    return Arrays.stream(values())
        .filter(format -> format.extensions.contains(extension))
        .findFirst()
        .orElse(null);
  }

  /** As many first bytes as it takes to tell the format. */
  static byte[] headOf(FileBytes bytes) {
    return bytes.peek(head -> ofHead(head) != null);
  }

  /** By the first bytes; null if they do not tell. */
  static @Nullable Format ofHead(byte[] head) {
    if (NpyHeader.starts(head)) {
      return NPY;
    }
    if (Npz.starts(head)) {
      return NPZ;
    }
    if (KaldiArchive.startsBinary(head)) {
      return ARK;
    }
    List<String> lines = new ArrayList<>();
    try (TextFile text = TextFile.open(new ByteArrayInputStream(head), "")) {
      for (Line line; lines.size() < LINES_SEEN && (line = text.next()) != null; ) {
        lines.add(line.text().substring(0, Math.min(line.text().length(), CHARACTERS_SEEN)));
      }
    } catch (BadInputException e) {
      // Whichever reader is tried next meets the same fault, and reports it with its place.
      return null;
    }
    return lines.isEmpty() ? null : ofLines(lines);
  }

  /** Looks past the first line, which may be a broken event, or the title of a table. */
  private static @Nullable Format ofLines(List<String> lines) {
    String first = lines.get(0);
    if (lines.stream().anyMatch(line -> line.startsWith("{"))) {
      return JSON;
    }
    if (first.startsWith("[")) {
      return LIST_OF_NUMBERS.matcher(first).lookingAt() ? TABLE : JSON;
    }
    if (lines.size() > 1 && lines.stream().allMatch(Numbers::isNumber)) {
      return TABLE;
    }
    if (TEXT_ARCHIVE.matcher(first).matches()) {
      return ARK;
    }
    if (INDEX.matcher(new Line("", 1, first).withoutComment().text()).matches()) {
      return SCP;
    }
    return lines.stream().anyMatch(line -> NUMBERS_OR_HEADER.matcher(line).lookingAt())
        ? TABLE
        : null;
  }
}
