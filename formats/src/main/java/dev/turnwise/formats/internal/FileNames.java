package dev.turnwise.formats.internal;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Takes file names and keys apart, and spells and orders them the same on every system. */
public final class FileNames {
  /** Puts {@code 2.npy} before {@code 10.npy}, the same on every system. */
  public static final Comparator<String> ORDER =
      ((Comparator<String>) FileNames::compareNumbered).thenComparing(Comparator.naturalOrder());

  private static final Pattern AUDIO =
      Pattern.compile(
          "(?i)(?<=[^/])\\.(wav|flac|sph|mp[34]|m4[ab]|og[ag]|opus|aac|aiff?|au|wma|webm|mkv|mov|pcm|raw)$");

  private FileNames() {}

  /** One spelling for accents, which macOS stores as separate characters. */
  public static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** In lower case, without the dot and without a last {@code .gz}; empty if there is none. */
  public static String extension(String name) {
    String unpacked = withoutGz(name);
    return unpacked
        .substring(Math.min(unpacked.length(), stem(name).length() + 1))
        .toLowerCase(Locale.ROOT);
  }

  /** Without the extension: {@code news.2024.ark.gz} is {@code news.2024}. */
  public static String stem(String name) {
    String unpacked = withoutGz(name);
    int dot = unpacked.lastIndexOf('.');
    return dot > unpacked.lastIndexOf('/') + 1 ? unpacked.substring(0, dot) : unpacked;
  }

  /** An audio file's path without its extension, and with slashes also where Windows wrote it. */
  public static String withoutAudioExtension(String path) {
    return AUDIO.matcher(path.replace('\\', '/')).replaceFirst("");
  }

  /** What follows the last slash. */
  public static String last(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static String withoutGz(String name) {
    return name.regionMatches(true, name.length() - 3, ".gz", 0, 3)
        ? name.substring(0, name.length() - 3)
        : name;
  }

  private static int compareNumbered(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        int digitsA = digitsFrom(a, i);
        int digitsB = digitsFrom(b, i);
        boolean inNumber = (digitsA > 0 && digitsB > 0) || (i > 0 && digitsFrom(a, i - 1) > 0);
        return inNumber && digitsA != digitsB ? digitsA - digitsB : a.charAt(i) - b.charAt(i);
      }
    }
    return a.length() - b.length();
  }

  private static int digitsFrom(String name, int start) {
    int end = start;
    while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
      end++;
    }
    return end - start;
  }
}
