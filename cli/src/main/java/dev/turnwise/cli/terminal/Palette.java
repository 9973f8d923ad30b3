package dev.turnwise.cli.terminal;

import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Draws one stream's speakers, each with a letter and, where there is colour, a colour. */
public final class Palette {
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  private static final int[] COLORS = {75, 214, 78, 177, 211, 80, 149, 180, 105, 221};
  private static final int SILENCE = -1;

  private final boolean color;
  private final Map<String, Integer> numbers = new HashMap<>();
  private int next;

  public Palette(boolean color) {
    this.color = color;
  }

  /** A palette for the reference, in which a speaker looks like the one mapped to it. */
  public Palette matching(Map<String, String> mapping) {
    Palette matching = new Palette(color);
    mapping.forEach((found, truth) -> matching.numbers.put(truth, number(found)));
    matching.next = next;
    return matching;
  }

  /** Lets a new name take over the look of an old one, which is forgotten. */
  public void rename(String speaker, String into) {
    Integer number = numbers.remove(speaker);
    if (number != null) {
      numbers.putIfAbsent(into, number);
    }
  }

  public void forget(String speaker) {
    numbers.remove(speaker);
  }

  /** A speaker's letter, one column wide. */
  String letter(String speaker) {
    return run(number(speaker), 1);
  }

  /** The turns between two times. A column shows whoever speaks most in it. */
  public String strip(Iterable<SpeakerTurn> turns, double from, double to, int columns) {
    List<Map<Integer, Double>> shares = new ArrayList<>();
    for (int x = 0; x < columns; x++) {
      shares.add(new HashMap<>());
    }
    double scale = columns / (to - from);
    for (SpeakerTurn turn : turns) {
      int number = number(turn.speaker());
      double left = Math.max(0, (turn.start() - from) * scale);
      double right = Math.min(columns, (turn.end() - from) * scale);
      for (int x = (int) left; x < right; x++) {
        shares.get(x).merge(number, Math.min(right, x + 1) - Math.max(left, x), Double::sum);
      }
    }
    int[] winners = shares.stream().mapToInt(Palette::winner).toArray();
    StringBuilder strip = new StringBuilder();
    int start = 0;
    for (int x = 1; x <= columns; x++) {
      if (x == columns || winners[x] != winners[start]) {
        strip.append(run(winners[start], x - start));
        start = x;
      }
    }
    return strip.toString();
  }

  private static int winner(Map<Integer, Double> shares) {
    double spoken = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    return spoken < 0.25
        ? SILENCE
        : shares.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }

  private String run(int number, int columns) {
    if (number == SILENCE) {
      return (color ? " " : ".").repeat(columns);
    }
    String letter = String.valueOf(LETTERS.charAt(number % LETTERS.length()));
    // Blocks and not coloured spaces, so that a copy without colours still shows the speech.
    return color
        ? "\033[38;5;16;48;5;%1$sm%2$s\033[38;5;%1$sm%3$s\033[0m"
            .formatted(COLORS[number % COLORS.length], letter, "█".repeat(columns - 1))
        : letter.repeat(columns);
  }

  private int number(String speaker) {
    return numbers.computeIfAbsent(speaker, name -> next++);
  }
}
