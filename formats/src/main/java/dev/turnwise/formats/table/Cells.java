package dev.turnwise.formats.table;

import dev.turnwise.formats.text.Line;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a row into trimmed cells. Beyond RFC 4180, and so beyond CSV libraries, a list in brackets
 * is one cell even without quotes, and the separator {@code ' '} stands for any run of spaces.
 */
public final class Cells {
  /** In order of trust: a comma may be a decimal comma, and a space may be part of a name. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

  private Cells() {}

  /** The separator that a row seems to use. */
  public static char separatorOf(String row) {
    int commas = split(row, ',').size();
    for (char separator : SEPARATORS) {
      int cells = row.indexOf(separator) < 0 ? 1 : split(row, separator).size();
      // With decimal commas a row has about as many commas as cells; far more are separators.
      if (cells > 1 && (2 * cells >= commas || row.indexOf('[') >= 0)) {
        return separator;
      }
    }
    return ' ';
  }

  public static List<String> split(String row, char separator) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at <= row.length()) {
      while (at < row.length() && row.charAt(at) == ' ') {
        at++;
      }
      int close = closing(row, at);
      int end = row.indexOf(separator, Math.max(at, close));
      end = end < 0 ? row.length() : end;
      String cell = Line.trim(row.substring(at, end));
      if (close > at && row.charAt(at) == '"' && cell.endsWith("\"")) {
        cell = Line.trim(cell.substring(1, cell.length() - 1).replace("\"\"", "\""));
      }
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
      at = end + 1;
    }
    return cells;
  }

  /**
   * Whether the last cell starts with a quote that is not closed, and so goes on in the next line.
   */
  static boolean isOpen(String row, char separator) {
    if (row.indexOf('"') < 0) {
      return false;
    }
    for (int at = 0; at < row.length(); at++) {
      if (row.charAt(at) != ' ') {
        int close = closing(row, at);
        if (close < 0 && row.charAt(at) == '"') {
          return true;
        }
        at = row.indexOf(separator, Math.max(at, close));
        if (at < 0) {
          return false;
        }
      }
    }
    return false;
  }

  /** Whether a line's first lone quote ends a cell, and does not begin one of another row. */
  static boolean closesWell(String line, char separator) {
    int close = closing('"' + line, 0);
    return close == line.length()
        || (close > 0 && (line.charAt(close) == separator || line.substring(close).isBlank()));
  }

  static boolean areEmpty(List<String> cells) {
    return cells.stream().allMatch(String::isEmpty);
  }

  static boolean haveDigit(List<String> cells) {
    return cells.stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit));
  }

  /** Where the quote or bracket at {@code start} is closed, or -1. */
  private static int closing(String row, int start) {
    if (row.startsWith("[", start)) {
      return row.indexOf(']', start);
    }
    if (!row.startsWith("\"", start)) {
      return -1;
    }
    int quote = row.indexOf('"', start + 1);
    while (quote > 0 && row.startsWith("\"", quote + 1)) {
      quote = row.indexOf('"', quote + 2);
    }
    return quote;
  }
}
