package dev.turnwise.formats.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.model.annotation.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * An audio or video file of an INPUT list.
 *
 * @param name of its stream, and of its utterance: as for an {@link EmbeddingFile#name}
 */
@Internal
public record AudioFile(Location location, String name) {
  private static final Pattern EXTENSION =
      Pattern.compile(
          "wave?|bwf|rf64|w64|flac|mp[234a]|m4[abv]|aac|og[agv]|opus|spx|wm[av]|aif[fc]?|au|caf|sph"
              + "|amr|gsm|e?ac3|wv|ape|mov|mk[av]|web[am]|avi|flv|mpe?g|ts|m2?ts|mxf|3gp");

  /** FF FE would be an MPEG frame too, but begins every text in UTF-16. */
  private static final Pattern START =
      Pattern.compile(
          "(?s)(RIF[FX]|RF64|BW64)....(WAVE|AVI )|fLaC[\\x00\\x80]|OggS\\x00|ID3[\\x02-\\x04]"
              + "|\\xFF[\\xE2-\\xFD]|\\x00...ftyp|\\x1AE\\xDF\\xA3|FORM....AIF|NIST_1A\\n|#!AMR"
              + "|caff\\x00|\\.snd\\x00|FLV\\x01|G@[\\x00\\x11]|0&\\xB2u");

  private static final int HEAD = 12;

  /** Whether a file of that name is audio or video. */
  public static boolean hasExtension(String fileName) {
    return EXTENSION.matcher(FileNames.extension(fileName)).matches();
  }

  /** A file's name as a stream bears it. */
  public static String stem(String fileName) {
    return FileNames.composed(FileNames.stem(fileName));
  }

  /** By its name, or else by its first bytes. Of the pipes, only standard input can show those. */
  static boolean isAt(Location file) {
    if (hasExtension(file.name()) || Format.ofName(file.name()) != null) {
      return hasExtension(file.name());
    }
    try {
      if (file.equals(Location.of(Path.of("-")))) {
        return System.in.markSupported() && starts(InputFile.peek(System.in, HEAD));
      }
      if (file.kind() != Location.Kind.FILE) {
        return false;
      }
      try (InputStream in = file.open()) {
        return starts(in.readNBytes(HEAD));
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private static boolean starts(byte[] head) {
    return START.matcher(new String(head, ISO_8859_1)).lookingAt();
  }

  public boolean isPipe() {
    return location.kind() == Location.Kind.PIPE;
  }
}
