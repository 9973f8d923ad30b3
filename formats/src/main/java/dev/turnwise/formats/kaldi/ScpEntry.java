package dev.turnwise.formats.kaldi;

import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.text.Line;
import java.util.regex.Pattern;

/**
 * A line of an {@code .scp} file: {@code KEY FILE:OFFSET}, or {@code KEY FILE} for a file that
 * holds one value.
 */
public record ScpEntry(String key, String file, long offset) {
  private static final Pattern AUDIO = Pattern.compile("(?i).*\\.(wav|flac|sph|mp3|m4a|ogg|opus)");
  private static final Pattern WITH_OFFSET = Pattern.compile(".*:\\d+");
  private static final int MAX_DIGITS = 18;

  /** Parses a trimmed line. */
  public static ScpEntry parse(Line commented) {
    // A path may hold a # between spaces, so a comment can only follow an offset.
    Line bare = commented.withoutComment();
    Line line =
        !bare.equals(commented) && WITH_OFFSET.matcher(bare.text()).matches() ? bare : commented;
    String key = line.fields().get(0);
    String target = Line.trim(line.text().substring(key.length()));
    if (target.endsWith("|") || target.startsWith("|")) {
      throw NoEmbeddings.in(
          line.place(),
          "this is a command pipe, which is never run; run it yourself, and give the archive that it writes");
    }
    if (target.endsWith("]")) {
      throw line.error(
          "a range or a value in brackets is not read from an .scp; copy the rows to an archive with copy-feats");
    }
    if (target.isEmpty() || target.equals("-")) {
      throw line.error(Line.quote(key) + " has no file; write each line as KEY FILE.ark:OFFSET");
    }
    int colon = target.lastIndexOf(':');
    String digits = target.substring(colon + 1);
    if (colon > 0
        && !digits.isEmpty()
        && digits.length() <= MAX_DIGITS
        && digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return new ScpEntry(key, target.substring(0, colon), Long.parseLong(digits));
    }
    if (AUDIO.matcher(target).matches()) {
      throw Value.holds(line.place(), "a list of audio files");
    }
    return new ScpEntry(key, target, 0);
  }
}
