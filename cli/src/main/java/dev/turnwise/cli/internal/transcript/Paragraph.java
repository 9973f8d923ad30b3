package dev.turnwise.cli.internal.transcript;

import dev.turnwise.model.caption.Spacing;
import dev.turnwise.model.event.OutputEvent.Caption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What one speaker says in one go, as one line. */
public record Paragraph(double start, double end, String speaker, String text) {
  private static final Pattern SPACE = Pattern.compile("[\\s\\u0085\\u2028\\u2029]+");

  /** A pause of so many seconds ends a turn, though nobody else has spoken. */
  private static final double PAUSE = 10;

  /** One for each turn; a turn of more seconds than that goes on in the next. */
  public static List<Paragraph> of(List<Caption> captions, double seconds) {
    List<Paragraph> paragraphs = new ArrayList<>();
    for (int next = 0; next < captions.size(); ) {
      Caption first = captions.get(next);
      List<String> texts = new ArrayList<>();
      double end = first.end();
      do {
        texts.add(oneLine(captions.get(next).text()));
        end = Math.max(end, captions.get(next++).end());
      } while (next < captions.size()
          && captions.get(next).speaker().equals(first.speaker())
          && captions.get(next).start() < Math.min(end + PAUSE, first.start() + seconds));
      paragraphs.add(new Paragraph(first.start(), end, first.speaker(), Spacing.joinLines(texts)));
    }
    return paragraphs;
  }

  static String oneLine(String text) {
    return SPACE.matcher(text).replaceAll(" ").strip();
  }
}
