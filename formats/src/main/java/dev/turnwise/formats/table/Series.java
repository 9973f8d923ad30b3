package dev.turnwise.formats.table;

import dev.turnwise.formats.text.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Numbered columns of one name, such as {@code e0, e1, e2} or {@code 0, 1, 2}.
 *
 * @param members in order of their numbers, wherever they stand
 */
record Series(String prefix, List<Member> members) {
  private static final Pattern NUMBERED =
      Pattern.compile("(|\\p{L}[^\\d:]{0,40})(\\d{1,6})[\\])]?");

  record Member(int number, int column) {}

  /** The series of two or more among the headings, longest first. */
  static List<Series> in(List<String> headings) {
    Map<String, List<Member>> byPrefix = new LinkedHashMap<>();
    for (int i = 0; i < headings.size(); i++) {
      Matcher heading = NUMBERED.matcher(headings.get(i));
      if (heading.matches()) {
        byPrefix
            .computeIfAbsent(heading.group(1).toLowerCase(Locale.ROOT), prefix -> new ArrayList<>())
            .add(new Member(Integer.parseInt(heading.group(2)), i));
      }
    }
    return byPrefix.entrySet().stream()
        .filter(entry -> entry.getValue().size() > 1)
        .map(
            entry ->
                new Series(
                    entry.getKey(),
                    entry.getValue().stream()
                        .sorted(Comparator.comparingInt(Member::number))
                        .toList()))
        .sorted(Comparator.comparingInt(Series::size).reversed())
        .toList();
  }

  int size() {
    return members.size();
  }

  /** Whether these count columns, as {@code 0,1,2} does, and are not a row such as {@code 1,0}. */
  boolean looksCounted() {
    boolean ascending =
        IntStream.range(1, size())
            .allMatch(i -> members.get(i).column() > members.get(i - 1).column());
    return members.get(0).number() <= 1 && firstBreak() < 0 && (ascending || size() > 3);
  }

  /** Where the values stand in a row. */
  int[] columns(Line header) {
    int at = firstBreak();
    if (at >= 0) {
      int before = members.get(at - 1).number();
      throw header.error(
          members.get(at).number() == before
              ? "the column " + prefix + before + " comes twice; keep one"
              : "the column "
                  + prefix
                  + (before + 1)
                  + " of the embedding is missing; save all of them");
    }
    return members.stream().mapToInt(Member::column).toArray();
  }

  private int firstBreak() {
    return IntStream.range(1, size())
        .filter(i -> members.get(i).number() != members.get(i - 1).number() + 1)
        .findFirst()
        .orElse(-1);
  }
}
