package dev.turnwise.model.caption;

import dev.turnwise.model.event.Word;
import java.util.Arrays;
import java.util.List;

/**
 * Finds words in their text, by letters and digits alone. Recognizers often give the words bare,
 * and the text with capitals, punctuation and "25" for "twenty five".
 */
final class Alignment {
  // So many letters of the text may be missing from the words, and so many words from the text.
  private static final int LETTERS_AHEAD = 500;
  private static final int WORDS_AHEAD = 8;

  private Alignment() {}

  /** For each word, the place before it at which the text can be cut; 0 if there is none. */
  static int[] cuts(String text, List<Word> words) {
    int[] places = new int[text.length()];
    String letters = letters(text, places);
    List<String> spelled = words.stream().map(Alignment::letters).toList();
    int[] cuts = new int[words.size()];
    int next = 0;
    int firstMissed = -1;
    for (int i = 0; i < cuts.length; i++) {
      String word = spelled.get(i);
      int found = letters.startsWith(word, next) ? next : find(letters, next, spelled, i);
      if (found < 0) {
        firstMissed = firstMissed < 0 ? i : firstMissed;
      } else if (!word.isEmpty()) {
        if (firstMissed >= 0 && found > next) {
          // What the text has instead stands for the words that it lacks.
          cuts[firstMissed] = breakBefore(text, places, next);
        }
        cuts[i] = breakBefore(text, places, found);
        next = found + word.length();
        firstMissed = -1;
      }
    }
    return cuts;
  }

  /**
   * The word's place further on; −1 if there is none, or if a later word is back in step sooner.
   */
  private static int find(String letters, int from, List<String> words, int index) {
    String ahead = letters.substring(from, Math.min(letters.length(), from + LETTERS_AHEAD));
    int skipped = ahead.indexOf(pair(words, index));
    for (int i = index + 1; skipped >= 0 && i < Math.min(words.size(), index + WORDS_AHEAD); i++) {
      int other = words.get(i).isEmpty() ? -1 : ahead.indexOf(pair(words, i));
      if (other >= 0 && other + (i - index) < skipped) {
        return -1;
      }
    }
    return skipped < 0 ? -1 : from + skipped;
  }

  /** One word alone would be found in the wrong place too often. */
  private static String pair(List<String> words, int index) {
    return words.get(index) + (index + 1 < words.size() ? words.get(index + 1) : "");
  }

  private static int breakBefore(String text, int[] places, int letter) {
    int lastLetter = letter == 0 ? 0 : places[letter - 1];
    int at = places[letter];
    while (at > lastLetter && !Spacing.isBreak(text, at)) {
      at--;
    }
    return at > lastLetter ? at : 0;
  }

  private static String letters(Word word) {
    return letters(word.text(), new int[word.text().length()]);
  }

  /** In lower case. Notes where each one stands in the text. */
  private static String letters(String text, int[] places) {
    StringBuilder letters = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      if (Character.isLetterOrDigit(text.codePointAt(at))) {
        int before = letters.length();
        letters.appendCodePoint(Character.toLowerCase(text.codePointAt(at)));
        Arrays.fill(places, before, letters.length(), at);
      }
    }
    return letters.toString();
  }
}
