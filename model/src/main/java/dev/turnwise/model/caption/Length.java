package dev.turnwise.model.caption;

import dev.turnwise.model.annotation.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * How long a passage may be.
 *
 * @param columns as {@link Spacing#columns} counts them
 * @param pause seconds between two words, or a step back in time, at which it ends in any case
 */
@Internal
public record Length(int columns, double seconds, double pause) {
  /** Even a text without spaces is cut after so many characters. */
  private static final int LONGEST_WORD = 400;

  /** Cuts a passage into parts of about equal length, after punctuation where there is some. */
  public List<Passage> cut(Passage passage) {
    List<Passage> pieces = new ArrayList<>();
    for (Passage piece : passage.pieces()) {
      pieces.addAll(
          Spacing.columns(piece.text().strip()) > columns ? spread(piece) : List.of(piece));
    }
    // Silence before and after the words is the first to go.
    Passage kept =
        passage.end() - passage.start() <= seconds
            ? passage
            : new Passage(
                pieces.get(0).start(), pieces.get(pieces.size() - 1).end(), "", List.of());
    List<Passage> parts = new ArrayList<>();
    int from = 0;
    double heard = Double.NEGATIVE_INFINITY;
    for (int to = 1; to <= pieces.size(); to++) {
      Passage last = pieces.get(to - 1);
      heard = Math.max(heard, last.end());
      if (to == pieces.size()
          || pieces.get(to).start() > heard + pause
          || pieces.get(to).start() < last.start() - pause) {
        halve(kept, pieces, from, to, parts);
        from = to;
        heard = Double.NEGATIVE_INFINITY;
      }
    }
    return parts;
  }

  private void halve(Passage passage, List<Passage> pieces, int from, int to, List<Passage> parts) {
    Passage whole = passage.part(pieces, from, to);
    if (to - from == 1
        || (Spacing.columns(whole.text()) <= columns && whole.end() - whole.start() <= seconds)) {
      parts.add(whole);
      return;
    }
    int best = from + 1;
    double bestScore = Double.NEGATIVE_INFINITY;
    double before = 0;
    for (int at = from + 1; at < to; at++) {
      String last = pieces.get(at - 1).text();
      before += last.length();
      double score =
          bonus(Spacing.stopBefore(last, last.length()))
              - Math.abs(before / whole.text().length() - 0.5);
      if (score > bestScore) {
        best = at;
        bestScore = score;
      }
    }
    halve(passage, pieces, from, best, parts);
    halve(passage, pieces, best, to, parts);
  }

  /** How far from the middle a cut may go to come there, as a share of the text. */
  private static double bonus(Spacing.Stop stop) {
    return switch (stop) {
      case WORD -> 0;
      case CLAUSE -> 0.15;
      case SENTENCE -> 0.35;
    };
  }

  /** For want of words with times, shares the time out by the characters. */
  private static List<Passage> spread(Passage piece) {
    String text = piece.text();
    double pace = (piece.end() - piece.start()) / text.length();
    List<Passage> pieces = new ArrayList<>();
    for (int from = 0, to = 0; to < text.length(); ) {
      to = text.offsetByCodePoints(to, 1);
      if (to == text.length() || Spacing.isBreak(text, to) || to - from >= LONGEST_WORD) {
        double start = piece.start() + from * pace;
        double end = to == text.length() ? piece.end() : piece.start() + to * pace;
        pieces.add(new Passage(start, end, text.substring(from, to), List.of()));
        from = to;
      }
    }
    return pieces;
  }
}
