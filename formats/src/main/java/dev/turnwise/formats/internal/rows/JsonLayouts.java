package dev.turnwise.formats.internal.rows;

import static dev.turnwise.formats.internal.rows.JsonValue.Scalar.NOTHING;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.internal.rows.JsonValue.Items;
import dev.turnwise.formats.internal.rows.JsonValue.Members;
import dev.turnwise.formats.internal.rows.JsonValue.Scalar;
import dev.turnwise.formats.internal.text.BinaryKinds;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.table.Fields;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records in a JSON document, however it arranges them:
 *
 * <pre>
 * a list       [[0.1, …], …]  or  [{"embedding": …}, …]
 * by id        {"a": [0.1, …], …}  or  {"a": {"embedding": …}, …}
 * by column    {"start": [0, …], "embeddings": [[0.1, …], …]}, or with objects for the lists
 * split        {"columns": […], "data": [[…], …]}
 * wrapped      {"segments": any of these}, or one of these for each recording
 * </pre>
 */
final class JsonLayouts {
  private static final String EMBEDDING = "embedding";

  private final JsonFields fields;
  private final Object file;

  JsonLayouts(JsonFields fields, Object file) {
    this.fields = fields;
    this.file = file;
  }

  /**
   * An object for each embedding; none if there is no embedding.
   *
   * @param bare whether a list of numbers is an embedding here, though no name says so
   */
  List<JsonValue> records(JsonValue value, boolean bare) {
    if (isRow(value, bare)) {
      return List.of(asRecord(value));
    }
    if (value instanceof Items list) {
      return ofList(list.items(), bare);
    }
    if (value.members().containsKey("columns") && value.get("data") instanceof Items) {
      return ofSplit(value);
    }
    return value instanceof Members ? ofObject(value, bare) : List.of();
  }

  private boolean isRow(JsonValue value, boolean bare) {
    return (bare && value.width() > 1) || fields.isRow(value);
  }

  private static JsonValue asRecord(JsonValue row) {
    return row instanceof Members ? row : new Members(Map.of(EMBEDDING, row));
  }

  private List<JsonValue> ofList(List<JsonValue> items, boolean bare) {
    // An item that the extractor failed on keeps its place.
    if (items.stream().anyMatch(item -> isRow(item, bare))) {
      return items.stream().map(JsonLayouts::asRecord).toList();
    }
    if (bare && items.stream().allMatch(item -> isMatrix(item) && item.get("0").width() > 2)) {
      if (items.size() == 1) {
        return records(items.get(0), true);
      }
      throw NoEmbeddings.in(file, "holds lists of lists of vectors, " + BinaryKinds.CHUNKS);
    }
    return items.stream().flatMap(item -> records(item, false).stream()).toList();
  }

  private List<JsonValue> ofSplit(JsonValue table) {
    Map<String, JsonValue> columns = table.get("columns").members();
    Map<String, JsonValue> index = table.get("index").members();
    Map<String, JsonValue> rows = new LinkedHashMap<>();
    table
        .get("data")
        .members()
        .forEach(
            (number, cells) -> {
              Map<String, JsonValue> row = new LinkedHashMap<>();
              cells
                  .members()
                  .forEach((at, cell) -> row.put(columns.getOrDefault(at, NOTHING).text(), cell));
              // Tables that were joined repeat their index, which then names nothing.
              String key = index.getOrDefault(number, NOTHING).text();
              rows.put(key.isEmpty() || Numbers.isNumber(key) ? number : key, new Members(row));
            });
    return rows.values().stream().anyMatch(fields::isRow) ? byKey(rows) : List.of();
  }

  private List<JsonValue> ofObject(JsonValue object, boolean bare) {
    Map<String, JsonValue> members = object.members();
    boolean onlyLists =
        bare
            && members.values().stream()
                .allMatch(
                    member -> member.width() > 1 || isMatrix(member) || member.equals(NOTHING));
    Map<String, List<JsonValue>> parts = new LinkedHashMap<>();
    members.forEach(
        (name, member) -> {
          boolean named = Column.EMBEDDING.isNamed(name);
          if (!isRow(member, true)) {
            parts.put(name, records(member, named || (onlyLists && !Fields.holdsSpans(name))));
          } else if (member instanceof Items && onlyLists) {
            parts.put(name, List.of(asRecord(member)));
          }
        });
    parts.values().removeIf(List::isEmpty);
    if (parts.values().stream().anyMatch(this::hasTimes)) {
      // The others are such things as each speaker's mean.
      parts.values().removeIf(part -> !hasTimes(part));
      return byRecording(parts, object);
    }
    String column = embeddingColumn(members, bare);
    if (column != null) {
      return ofColumns(members, column);
    }
    if (parts.isEmpty() && Column.START.findIn(List.copyOf(members.keySet())) >= 0) {
      // These are columns, of which none holds embeddings.
      return List.of();
    }
    if (onlyLists ? parts.values().stream().anyMatch(part -> part.size() > 1) : !parts.isEmpty()) {
      return byRecording(parts, object);
    }
    Map<String, JsonValue> rows = new LinkedHashMap<>(members);
    rows.values().removeIf(member -> !onlyLists && !(member instanceof Members));
    return rows.values().stream().anyMatch(row -> isRow(row, onlyLists)) ? byKey(rows) : List.of();
  }

  private boolean hasTimes(List<JsonValue> records) {
    return records.stream().anyMatch(record -> fields.of(record).hasTimes());
  }

  private static boolean isMatrix(JsonValue value) {
    return value instanceof Items list && list.items().stream().anyMatch(row -> row.width() > 2);
  }

  /** The one named so, or the first of the numbered ones, or the only matrix; else null. */
  private @Nullable String embeddingColumn(Map<String, JsonValue> columns, boolean bare) {
    List<String> names = List.copyOf(columns.keySet());
    int at = Column.EMBEDDING.findIn(names);
    if (at >= 0
        && columns.getOrDefault(names.get(at), NOTHING).members().values().stream()
            .anyMatch(cell -> fields.isRow(new Members(Map.of(EMBEDDING, cell))))) {
      return names.get(at);
    }
    List<String> numbered = Fields.numbered(names);
    if (!numbered.isEmpty()) {
      JsonValue first = columns.getOrDefault(numbered.get(0), NOTHING);
      boolean isColumn =
          first instanceof Members
              ? first.members().values().stream().allMatch(Scalar.class::isInstance)
                  && (!fields.isRow(first)
                      || first.members().keySet().stream().allMatch(Numbers::isNumber))
              : Column.START.findIn(names) >= 0;
      return isColumn ? numbered.get(0) : null;
    }
    List<String> matrices =
        names.stream().filter(name -> isMatrix(columns.getOrDefault(name, NOTHING))).toList();
    return bare
            && matrices.size() == 1
            && columns.getOrDefault(matrices.get(0), NOTHING).width() == 0
        ? matrices.get(0)
        : null;
  }

  private List<JsonValue> ofColumns(Map<String, JsonValue> columns, String embeddings) {
    Set<String> keys = columns.getOrDefault(embeddings, NOTHING).members().keySet();
    Map<String, JsonValue> rows = new LinkedHashMap<>();
    keys.forEach(key -> rows.put(key, new Members(new LinkedHashMap<>())));
    columns.forEach(
        (name, column) -> {
          Map<String, JsonValue> cells = column.members();
          String field = name.equals(embeddings) && isMatrix(column) ? EMBEDDING : name;
          if (cells.keySet().equals(keys)) {
            rows.forEach((key, row) -> row.members().put(field, cells.getOrDefault(key, NOTHING)));
          } else if (!cells.isEmpty() && !(column instanceof Members) && isNeeded(name)) {
            throw new BadInputException(
                file,
                "%s has %s values, but there are %s embeddings; give one for each"
                    .formatted(Line.quote(name), cells.size(), keys.size()));
          }
        });
    return inRecording(byKey(rows), new Members(columns));
  }

  private static boolean isNeeded(String name) {
    return Fields.holdsSpans(name)
        || Stream.of(Column.STREAM, Column.START, Column.END, Column.DURATION, Column.ID)
            .anyMatch(column -> column.isNamed(name));
  }

  /** A key is its row's id, unless it is only pandas' index. */
  private List<JsonValue> byKey(Map<String, JsonValue> rows) {
    boolean numbers = rows.keySet().stream().allMatch(key -> key.matches("\\d+"));
    boolean counted =
        numbers
            && IntStream.range(0, rows.size()).allMatch(n -> rows.containsKey(String.valueOf(n)));
    List<JsonValue> records = new ArrayList<>();
    rows.forEach(
        (key, row) -> {
          JsonValue record = asRecord(row);
          boolean isIndex = counted || (numbers && fields.of(record).has(Column.ID));
          records.add(isIndex ? record : withId(record, key));
        });
    return records;
  }

  /** Under an id, a name is the speaker's. */
  private JsonValue withId(JsonValue record, String id) {
    Map<String, JsonValue> first = new LinkedHashMap<>(Map.of("id", new Scalar(id)));
    Fields own = fields.of(record);
    if (!own.has(Column.SPEAKER) && own.nameOf(Column.ID).equalsIgnoreCase("name")) {
      first.put("speaker", record.get(own.nameOf(Column.ID)));
    }
    record.members().forEach(first::putIfAbsent);
    return new Members(first);
  }

  /** Several lists are one for each recording; the name of a single one tells nothing. */
  private List<JsonValue> byRecording(Map<String, List<JsonValue>> parts, JsonValue wrapper) {
    List<JsonValue> all = new ArrayList<>();
    parts.forEach(
        (name, part) ->
            all.addAll(
                inRecording(
                    part,
                    parts.size() == 1
                        ? wrapper
                        : new Members(Map.of("stream", new Scalar(name))))));
    return all;
  }

  /** Records that name no recording take the one that their wrapper names. */
  private List<JsonValue> inRecording(List<JsonValue> records, JsonValue wrapper) {
    String name = fields.of(wrapper).recordingField();
    return records.stream()
        .map(
            record -> {
              if (name == null || fields.of(record).recordingField() != null) {
                return record;
              }
              Map<String, JsonValue> members = new LinkedHashMap<>(record.members());
              members.put(name, wrapper.get(name));
              return new Members(members);
            })
        .toList();
  }
}
