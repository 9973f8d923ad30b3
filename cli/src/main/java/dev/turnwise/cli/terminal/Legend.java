package dev.turnwise.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The lines under a strip that tell whom its letters stand for. */
public final class Legend {
  private static final int NAME_COLUMNS = 32;
  private static final String GAP = "   ";

  private Legend() {}

  /**
   * Lists the speakers by talk time, as far as the lines go.
   *
   * @param caption gives what to call a speaker
   */
  public static List<String> lines(
      Map<String, Double> seconds,
      UnaryOperator<String> caption,
      Palette palette,
      int columns,
      int maxLines) {
    List<Map.Entry<String, Double>> speakers =
        seconds.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .toList();
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    int used = 0;
    for (int i = 0; i < speakers.size(); i++) {
      String speaker = speakers.get(i).getKey();
      String name = Text.fit(caption.apply(speaker), NAME_COLUMNS).stripTrailing();
      String entry = " " + name + " " + Text.clock(speakers.get(i).getValue()) + GAP;
      String rest = "+" + (speakers.size() - i) + " more";
      boolean isLastLine = lines.size() == maxLines - 1;
      int needed = 1 + Text.width(entry);
      if (isLastLine && used + needed + (i + 1 < speakers.size() ? rest.length() : 0) > columns) {
        line.append(rest);
        break;
      }
      if (used > 0 && used + needed > columns) {
        lines.add(line.toString().stripTrailing());
        line.setLength(0);
        used = 0;
      }
      line.append(palette.letter(speaker)).append(entry);
      used += needed;
    }
    lines.add(line.toString().stripTrailing());
    return lines;
  }
}
