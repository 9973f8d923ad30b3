package dev.turnwise.model.caption;

import dev.turnwise.model.annotation.Internal;
import java.util.List;

/** Where words meet, in scripts that put spaces between them and in those that do not. */
@Internal
public final class Spacing {
  private static final String CLOSERS = ".,!?;:%…)]}»”。、，！？；：）」』】》〉،؟؛।";
  private static final String OPENERS = "¿¡([{«“„「『（【《〈";
  private static final String SENTENCE_ENDS = ".!?…。！？؟।";

  private static final String DASHES = "-–—";
  private static final String QUOTES = "\"'»”’)」』";

  /** What a text ends with. */
  enum Stop {
    WORD,
    CLAUSE,
    SENTENCE
  }

  private Spacing() {}

  /** Words as one text. Those that bring their own spaces, as Whisper's do, get none. */
  public static String join(List<String> words) {
    boolean spaced = words.stream().filter(word -> word.startsWith(" ")).count() * 5 > words.size();
    StringBuilder text = new StringBuilder();
    for (String word : words) {
      if (!spaced && !text.isEmpty() && !word.isEmpty()) {
        text.append(needsSpace(text.codePointBefore(text.length()), word) ? " " : "");
      }
      text.append(word);
    }
    return text.toString().strip();
  }

  /** Lines as one text, with a space between them unless they are Chinese or Japanese. */
  public static String joinLines(List<String> lines) {
    StringBuilder text = new StringBuilder();
    String last = "";
    for (String line : lines) {
      if (!line.isEmpty()) {
        text.append(last.isEmpty() || runsOn(last, line) ? "" : " ").append(line);
        last = line;
      }
    }
    return text.toString();
  }

  private static boolean runsOn(String line, String next) {
    boolean before = isIdeographic(line.codePointBefore(line.length()));
    boolean after = isIdeographic(next.codePointAt(0));
    return (before && after) || ((before || after) && !line.contains(" ") && !next.contains(" "));
  }

  private static boolean needsSpace(int before, String word) {
    int after = word.codePointAt(0);
    return !(Character.isWhitespace(before)
        || Character.isWhitespace(after)
        || isUnspaced(before)
        || isUnspaced(after)
        || word.chars().allMatch(Spacing::closes));
  }

  /** Whether the text can be cut there without parting a word, or a word from its punctuation. */
  public static boolean isBreak(String text, int at) {
    if (at <= 0 || at >= text.length() || Character.isLowSurrogate(text.charAt(at))) {
      return false;
    }
    int before = text.codePointBefore(at);
    int after = text.codePointAt(at);
    if (Character.isWhitespace(after) || closes(after) || isMark(after)) {
      return false;
    }
    int last = lastVisible(text, at);
    boolean isSpeakersDash =
        DASHES.indexOf(text.charAt(last)) >= 0 && stopBefore(text, last) == Stop.SENTENCE;
    return (Character.isWhitespace(before)
            || before == '—'
            || isUnspaced(before)
            || isUnspaced(after))
        && !opens(text.charAt(last))
        && !isSpeakersDash;
  }

  static Stop stopBefore(String text, int at) {
    int last = lastVisible(text, at);
    while (last > 0 && QUOTES.indexOf(text.charAt(last)) >= 0) {
      last--;
    }
    char mark = text.isEmpty() ? ' ' : text.charAt(last);
    return SENTENCE_ENDS.indexOf(mark) >= 0
        ? Stop.SENTENCE
        : closes(mark) ? Stop.CLAUSE : Stop.WORD;
  }

  /** About how wide the text is: East Asian characters take two columns. */
  public static int columns(String text) {
    return text.codePoints().map(c -> isMark(c) ? 0 : c >= 0x2E80 ? 2 : 1).sum();
  }

  static boolean opens(int character) {
    return OPENERS.indexOf(character) >= 0;
  }

  private static boolean closes(int character) {
    return CLOSERS.indexOf(character) >= 0;
  }

  private static int lastVisible(String text, int before) {
    int at = before - 1;
    while (at > 0 && Character.isWhitespace(text.charAt(at))) {
      at--;
    }
    return Math.max(0, at);
  }

  private static boolean isMark(int character) {
    int type = Character.getType(character);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  private static boolean isIdeographic(int character) {
    return character >= 0x2E80 && isUnspaced(character);
  }

  private static boolean isUnspaced(int character) {
    return character >= 0xE00
        && switch (Character.UnicodeScript.of(character)) {
          case HAN, HIRAGANA, KATAKANA, THAI, LAO, KHMER, MYANMAR -> true;
          // Their punctuation, and the long vowel of katakana.
          case COMMON -> character >> 8 == 0x30 || character >> 8 == 0xFF;
          default -> false;
        };
  }
}
