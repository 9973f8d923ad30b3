package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.kaldi.KaldiArchive;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of file that hold embeddings. */
public enum Format {
  JSON("jsonl", "ndjson", "json"),
  ARK("ark"),
  SCP("scp"),
  NPY("npy"),
  NPZ("npz"),
  TABLE("csv", "tsv");

  private static final Pattern TEXT_ARCHIVE = Pattern.compile("[^\\s,;{\\[]+ +\\[(\\s.*)?");
  private static final Pattern INDEX = Pattern.compile("[^\\s,;{]+\\s+[^,;{]*\\p{L}:\\d+");
  private static final Pattern NUMBERS_OR_HEADER =
      Pattern.compile(
          "(?i)[^{]*?(embedding|[\\t,;]\"?end\\b|\\d[\\t,; ]+-?\\d[\\d.e+-]*[\\t,; ]+-?\\d)");

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> extensions;

  Format(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** By extension, in any case, with or without {@code .gz}. */
  static @Nullable Format ofName(String name) {
    String extension = Names.extension(name);
    return Arrays.stream(values())
        .filter(format -> format.extensions.contains(extension))
        .findFirst()
        .orElse(null);
  }

  /** By the first bytes; null if they do not tell. */
  static @Nullable Format ofContent(byte[] head) {
    if (NpyHeader.starts(head)) {
      return NPY;
    }
    if (Npz.starts(head)) {
      return NPZ;
    }
    if (KaldiArchive.startsBinary(head)) {
      return ARK;
    }
    try (TextFile text = TextFile.open(new ByteArrayInputStream(head), "")) {
      Line first = text.next();
      return first == null
          ? null
          : ofLine(first.text().substring(0, Math.min(first.text().length(), 1000)));
    } catch (BadInputException e) {
      // The reader that is then tried gives the same cause, and its place.
      return null;
    }
  }

  private static @Nullable Format ofLine(String line) {
    if (line.startsWith("{") || line.startsWith("[")) {
      return JSON;
    }
    if (TEXT_ARCHIVE.matcher(line).matches()) {
      return ARK;
    }
    if (INDEX.matcher(line).matches()) {
      return SCP;
    }
    return NUMBERS_OR_HEADER.matcher(line).lookingAt() ? TABLE : null;
  }
}
