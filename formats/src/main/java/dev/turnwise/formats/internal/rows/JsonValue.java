package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.text.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parsed JSON, in which a list of numbers takes no more room than an array of them. */
public sealed interface JsonValue {
  /** A string, a number or a truth as it was written; empty for null. */
  record Scalar(String text) implements JsonValue {
    static final JsonValue NOTHING = new Scalar("");

    static JsonValue of(double number) {
      if (Double.isNaN(number)) {
        return NOTHING;
      }
      return new Scalar(
          number == (long) number ? String.valueOf((long) number) : String.valueOf(number));
    }
  }

  /** A list of numbers. Null in it is NaN, as pandas and JavaScript mean it. */
  record Values(double[] numbers) implements JsonValue {
    @Override
    public Map<String, JsonValue> members() {
      return new Items(Arrays.stream(numbers).mapToObj(Scalar::of).toList()).members();
    }

    @Override
    public String text() {
      return numbers.length == 1 ? Scalar.of(numbers[0]).text() : "";
    }

    @Override
    public int width() {
      return numbers.length;
    }
  }

  /** Any other list. One with a single item stands for that item, as an axis of length 1 does. */
  record Items(List<JsonValue> items) implements JsonValue {
    @Override
    public Map<String, JsonValue> members() {
      Map<String, JsonValue> members = new LinkedHashMap<>();
      items.forEach(item -> members.put(String.valueOf(members.size()), item));
      return members;
    }

    @Override
    public String text() {
      return items.size() == 1 ? items.get(0).text() : "";
    }

    @Override
    public int width() {
      if (items.size() == 1) {
        return items.get(0).width();
      }
      // Told to write what it cannot as strings, Python does so with NumPy's floats.
      return items.stream()
              .allMatch(item -> item instanceof Scalar && Numbers.isNumber(item.text()))
          ? items.size()
          : 0;
    }
  }

  /** An object. */
  record Members(Map<String, JsonValue> members) implements JsonValue {}

  /** An object's members by name, or a list's items by index. */
  default Map<String, JsonValue> members() {
    return Map.of();
  }

  /** An empty scalar if there is no such member. */
  default JsonValue get(String name) {
    return members().getOrDefault(name, Scalar.NOTHING);
  }

  /** As a table's cell would hold it; empty unless it is a single value. */
  default String text() {
    return "";
  }

  /** How many numbers it has, if it is one row of them; else 0. */
  default int width() {
    return 0;
  }
}
