package dev.turnwise.registry.internal.codec;

import dev.turnwise.formats.event.EventFields;
import dev.turnwise.model.event.Rejection;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What a writer's schema must be, in either format. */
final class SchemaChecks {
  /** Readers go down the stack as far as the schema does. */
  private static final int MAX_DEPTH = 64;

  private static final int OPEN = -1;
  private static final List<String> OF_A_SEGMENT = List.of("start", "end", "embedding");

  private SchemaChecks() {}

  /** Only a segment can do without a type. */
  static void checkFields(String record, Collection<String> names) {
    if (!names.contains("type") && !names.containsAll(OF_A_SEGMENT)) {
      throw Rejection.FOREIGN_SCHEMA.because(
          "the schema %s has no %s, and no type; name its fields as those of an input event"
              .formatted(
                  EventFields.quoted(record),
                  String.join(
                      " or ", OF_A_SEGMENT.stream().filter(n -> !names.contains(n)).toList())));
    }
  }

  /**
   * Refuses a type that holds itself, or is too deep.
   *
   * @param parts the types that a type holds directly
   */
  static <T> void checkNesting(T type, Function<T, List<T>> parts) {
    height(type, 0, parts, new IdentityHashMap<>());
  }

  private static <T> int height(
      T type, int depth, Function<T, List<T>> parts, Map<T, Integer> heights) {
    Integer known = heights.putIfAbsent(type, OPEN);
    if (known != null && known == OPEN) {
      throw Rejection.RECURSIVE_SCHEMA.because(
          "the schema has a type that holds itself; take that field out, or send it as bytes");
    }
    int height = known == null ? 0 : known;
    if (depth + height > MAX_DEPTH) {
      throw Rejection.TOO_LARGE.because(
          "the schema's types are nested more than " + MAX_DEPTH + " deep; flatten it");
    }
    if (known == null) {
      for (T part : parts.apply(type)) {
        height = Math.max(height, 1 + height(part, depth + 1, parts, heights));
      }
    }
    heights.put(type, height);
    return height;
  }
}
