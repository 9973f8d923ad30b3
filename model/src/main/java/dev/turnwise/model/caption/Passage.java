package dev.turnwise.model.caption;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.Word;
import java.util.ArrayList;
import java.util.List;

/** A text with its words, of any length. However it is cut, each character and word stays once. */
@Internal
public record Passage(double start, double end, String text, List<Word> words) {
  /**
   * The shortest passages that have times of their own, each with the space after it. Punctuation,
   * and a word without times, stay with their neighbour in the sentence.
   */
  List<Passage> pieces() {
    int[] cuts = Alignment.cuts(text, words);
    List<Passage> pieces = new ArrayList<>();
    int first = 0;
    int from = 0;
    int cut = -1;
    boolean hasTimes = false;
    for (int i = 0; i < words.size(); i++) {
      boolean timed = words.get(i).hasTimes();
      if (hasTimes
          && cut < 0
          && cuts[i] > 0
          && (timed || Spacing.stopBefore(text, cuts[i]) == Spacing.Stop.SENTENCE)) {
        cut = i;
      }
      if (timed && cut >= 0) {
        int next = cut - (cut - 1 > first && isOpening(words.get(cut - 1)) ? 1 : 0);
        pieces.add(piece(text.substring(from, cuts[cut]), words.subList(first, next)));
        first = next;
        from = cuts[cut];
        cut = -1;
      }
      hasTimes |= timed && isSpoken(words.get(i));
    }
    pieces.add(piece(text.substring(from), words.subList(first, words.size())));
    return pieces;
  }

  /**
   * Joins some of this passage's pieces. The outer ones get its time before and after all words.
   */
  Passage part(List<Passage> pieces, int from, int to) {
    StringBuilder joined = new StringBuilder();
    List<Word> all = new ArrayList<>();
    boolean leads = from == 0 && pieces.stream().allMatch(piece -> piece.start > start);
    boolean trails = to == pieces.size() && pieces.stream().allMatch(piece -> piece.end < end);
    double first = leads ? start : Double.POSITIVE_INFINITY;
    double last = trails ? end : Double.NEGATIVE_INFINITY;
    for (Passage piece : pieces.subList(from, to)) {
      joined.append(piece.text);
      all.addAll(piece.words);
      first = Math.min(first, piece.start);
      last = Math.max(last, piece.end);
    }
    return new Passage(first, last, joined.toString().strip(), all);
  }

  private Passage piece(String own, List<Word> ownWords) {
    double first = Double.POSITIVE_INFINITY;
    double last = Double.NEGATIVE_INFINITY;
    for (Word word : ownWords) {
      if (word.hasTimes() && isSpoken(word)) {
        first = Math.min(first, word.start());
        last = Math.max(last, word.end());
      }
    }
    return first <= last
        ? new Passage(first, last, own, ownWords)
        : new Passage(start, end, own, ownWords);
  }

  private static boolean isSpoken(Word word) {
    return word.text().codePoints().anyMatch(Character::isLetterOrDigit);
  }

  private static boolean isOpening(Word word) {
    return !word.text().isBlank() && word.text().strip().chars().allMatch(Spacing::opens);
  }
}
