package dev.turnwise.model.caption;

import dev.turnwise.model.event.Word;
import java.util.Arrays;
import java.util.List;

/**
 * Finds words in their text, by letters and digits alone. Recognizers often give the words bare,
 * and the text with capitals, punctuation and "25" for "twenty five".
 */
final class Alignment {
  /** So many letters of the text may be missing from the words. */
  private static final int LOOK_AHEAD = 500;

  private Alignment() {}

  /** For each word, the place before it at which the text can be cut; 0 if there is none. */
  static int[] cuts(String text, List<Word> words) {
    int[] places = new int[text.length()];
    String letters = letters(text, places);
    int[] cuts = new int[words.size()];
    int next = 0;
    for (int i = 0; i < words.size(); i++) {
      String word = letters(words.get(i));
      int found = next;
      if (!letters.startsWith(word, next)) {
        // One word alone would be found in the wrong place too often.
        String pair = word + (i + 1 < words.size() ? letters(words.get(i + 1)) : "");
        String ahead = letters.substring(next, Math.min(letters.length(), next + LOOK_AHEAD));
        found += ahead.indexOf(pair);
      }
      if (!word.isEmpty() && found >= next) {
        cuts[i] = breakBetween(text, found == 0 ? 0 : places[found - 1], places[found]);
        next = found + word.length();
      }
    }
    return cuts;
  }

  private static int breakBetween(String text, int lastLetter, int firstLetter) {
    int at = firstLetter;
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
