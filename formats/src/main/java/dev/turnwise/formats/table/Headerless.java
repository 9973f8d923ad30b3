package dev.turnwise.formats.table;

import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the layout of a table that has no header: an embedding, after an id if the first cell is
 * text. Any row may be damaged, the first too, so it goes by most of the first few.
 */
final class Headerless {
  private Headerless() {}

  static Layout layoutOf(Line first, List<List<String>> rows, char separator) {
    List<String> starts =
        rows.stream().map(row -> row.get(0)).filter(cell -> !VectorCell.isMissing(cell)).toList();
    int from = 2 * starts.stream().filter(Headerless::isName).count() > starts.size() ? 1 : 0;
    List<List<String>> embeddings =
        rows.stream().map(row -> valuesOf(row, from)).filter(Headerless::isEmbedding).toList();
    if (embeddings.isEmpty() || countsUp(rows, from)) {
      throw NoEmbeddings.in(
          first.place(),
          "the table has no header, and its first columns seem to be names, times or an index; "
              + "add a header such as stream,start,end,e0,e1,... or stream,start,end,embedding");
    }
    List<Integer> sizes = embeddings.stream().map(List::size).toList();
    int size =
        Collections.max(
            sizes,
            Comparator.<Integer>comparingInt(one -> Collections.frequency(sizes, one))
                .thenComparing(Comparator.naturalOrder()));
    boolean inOneCell = size == 1 && embeddings.stream().anyMatch(Headerless::isOneList);
    return Layout.unnamed(from, from + size, inOneCell, separator);
  }

  static boolean isName(String cell) {
    return !VectorCell.isValue(cell) && !VectorCell.isList(cell);
  }

  /** A row may end with a separator. */
  private static List<String> valuesOf(List<String> row, int from) {
    int end = row.get(row.size() - 1).isEmpty() ? row.size() - 1 : row.size();
    return row.subList(Math.min(from, end), end);
  }

  private static boolean isEmbedding(List<String> values) {
    return isOneList(values)
        || (values.stream().anyMatch(Numbers::isNumber)
            && values.stream().allMatch(VectorCell::isValue));
  }

  private static boolean isOneList(List<String> values) {
    return values.size() == 1 && VectorCell.isList(values.get(0));
  }

  /** Times and indexes grow from row to row, as hardly any value of an embedding does. */
  private static boolean countsUp(List<List<String>> rows, int column) {
    double[] cells =
        rows.stream()
            .filter(row -> column < row.size() && Numbers.isNumber(row.get(column)))
            .mapToDouble(row -> Numbers.parseDouble(row.get(column)))
            .filter(Double::isFinite)
            .toArray();
    if (Arrays.equals(cells, new double[] {0, 1, 2})) {
      return true;
    }
    return cells.length >= 4
        && cells[0] >= 0
        && cells[cells.length - 1] - cells[0] >= 0.1 * (cells.length - 1)
        && IntStream.range(1, cells.length).allMatch(i -> cells[i] >= cells[i - 1]);
  }
}
