package dev.turnwise.formats.internal.rows;

import static dev.turnwise.formats.internal.rows.JsonValue.Scalar.NOTHING;

import dev.turnwise.formats.event.MisreadBytes;
import dev.turnwise.formats.internal.rows.JsonValue.Items;
import dev.turnwise.formats.internal.rows.JsonValue.Members;
import dev.turnwise.formats.internal.rows.JsonValue.Scalar;
import dev.turnwise.formats.internal.rows.JsonValue.Values;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.table.Fields;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.VectorCell;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.vector.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Makes rows of one file's JSON objects, whose fields are named as a table's columns are. */
public final class JsonFields {
  private static final Pattern NUMBERED = Pattern.compile(".*\\d");

  private final double unitsPerSecond;

  // Nearly every object has the names of the one before it.
  private List<String> names = List.of();
  private Fields fields = new Fields(names, 1);
  private List<String> numbered = List.of();

  public JsonFields(double unitsPerSecond) {
    this.unitsPerSecond = unitsPerSecond;
  }

  /** What an object's fields stand for. */
  public Fields of(JsonValue object) {
    learn(object);
    return fields;
  }

  /** Whether it is an object with one embedding of its own. */
  boolean isRow(JsonValue value) {
    if (!(value instanceof Members)) {
      return false;
    }
    Map<String, JsonValue> values = learn(value);
    JsonValue named = values.getOrDefault(fields.nameOf(Column.EMBEDDING), NOTHING);
    return named.width() > 1
        || VectorCell.isVector(named.text())
        || (!numbered.isEmpty() && values.get(numbered.get(0)) instanceof Scalar);
  }

  public TableRow row(String place, JsonValue object) {
    Map<String, JsonValue> values = learn(object);
    return fields.row(place, cellsOf(values), () -> embedding(values));
  }

  /** For an object that only describes a segment. */
  public TableRow rowWithoutEmbedding(String place, JsonValue object) {
    Map<String, JsonValue> values = learn(object);
    return fields.row(place, cellsOf(values), () -> new float[0]);
  }

  private IntFunction<String> cellsOf(Map<String, JsonValue> values) {
    return at -> values.getOrDefault(names.get(at), NOTHING).text();
  }

  /** The object's fields, with those of its span among them, and without empty or nested ones. */
  private Map<String, JsonValue> learn(JsonValue object) {
    Map<String, JsonValue> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonValue> member : object.members().entrySet()) {
      String name = member.getKey();
      if (!member.getValue().text().isEmpty() || isValue(name) || name.equals("speaker")) {
        values.put(name, member.getValue());
      } else if (Fields.holdsSpans(name)) {
        spanOf(member.getValue()).forEach(values::putIfAbsent);
      }
    }
    // A time that is null beside one that is not makes a faulty row, and not one without times.
    if (values.size() < object.members().size()
        && values.keySet().stream().anyMatch(JsonFields::isTime)) {
      object.members().keySet().stream()
          .filter(JsonFields::isTime)
          .forEach(name -> values.putIfAbsent(name, NOTHING));
    }
    List<String> found = List.copyOf(values.keySet());
    if (!found.equals(names)) {
      names = found;
      fields = new Fields(names, unitsPerSecond);
      numbered = Fields.numbered(names);
    }
    return values;
  }

  private static boolean isTime(String name) {
    return Column.START.isNamed(name) || Column.END.isNamed(name);
  }

  private static boolean isValue(String name) {
    return name.equals("embedding")
        || NUMBERED.matcher(name).matches()
        || Column.EMBEDDING.isNamed(name);
  }

  /** Of {@code [0, 1.5]} or {@code {"start": 0, "end": 1.5}}. */
  private static Map<String, JsonValue> spanOf(JsonValue span) {
    if (span instanceof Members) {
      Map<String, JsonValue> times = new LinkedHashMap<>(span.members());
      times.keySet().removeIf(JsonFields::isValue);
      return times;
    }
    if (span instanceof Items list && list.items().size() == 1) {
      return spanOf(list.items().get(0));
    }
    return span.width() == 2 ? Map.of("start", span.get("0"), "end", span.get("1")) : Map.of();
  }

  private float[] embedding(Map<String, JsonValue> values) {
    if (fields.has(Column.EMBEDDING) || numbered.isEmpty()) {
      return vector(values.getOrDefault(fields.nameOf(Column.EMBEDDING), NOTHING));
    }
    return valuesOf(numbered.stream().map(name -> values.getOrDefault(name, NOTHING)).toList());
  }

  private static float[] valuesOf(List<JsonValue> cells) {
    float[] vector = new float[cells.size()];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = VectorCell.value(cells.get(i).text());
    }
    return vector;
  }

  private static float[] vector(JsonValue value) {
    if (value instanceof Values row) {
      return Vectors.rounded(row.numbers());
    }
    if (value instanceof Items list && list.width() > 0) {
      return list.items().size() == 1 ? vector(list.items().get(0)) : valuesOf(list.items());
    }
    if (value.equals(NOTHING)) {
      throw Rejection.BAD_FIELD.because(
          "there is no embedding; give one in a field of that name, or if this only lists segments, give it with --segments");
    }
    if (value instanceof Scalar cell) {
      return MisreadBytes.checked("the embedding", VectorCell.parse(cell.text()));
    }
    throw Rejection.BAD_FIELD.because(
        "the embedding is not one row of numbers; give an array of numbers, or base64");
  }
}
