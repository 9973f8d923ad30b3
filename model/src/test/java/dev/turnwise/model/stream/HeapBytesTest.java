package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A cache that trusts these estimates must not run out of memory when state gains a field. */
class HeapBytesTest {
  private static final int OBJECT_BYTES = 32;

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  @ParameterizedTest
  @CsvSource({"REFINE,2,0", "REFINE,30,0", "REFINE,4,30", "VB,2,0", "VB,30,0", "GREEDY,30,0"})
  void theEstimatesAreNearWhatCanBeReached(Algorithm algorithm, int speakers, double reorder)
      throws IllegalAccessException {
    Studio studio = new Studio(Studio.using(algorithm).reorder(reorder));
    for (int speaker = 0; speaker < speakers; speaker++) {
      studio.send(Studio.voice("guest " + speaker, speaker)).speak(speaker, 70);
    }
    StreamState state = studio.stream.state();
    assertThat(state.heapBytes()).isCloseTo(reachable(state), withinPercentage(25));
    assertThat(studio.blocks).isNotEmpty();
    for (Block block : studio.blocks.values()) {
      assertThat(block.heapBytes()).isCloseTo(reachable(block.content), withinPercentage(25));
    }
  }

  private long reachable(Object object) throws IllegalAccessException {
    if (object == null || !seen.add(object)) {
      return 0;
    }
    long bytes = OBJECT_BYTES;
    if (object.getClass().isArray()) {
      bytes += (long) Array.getLength(object) * (object instanceof float[] ? 4 : 8);
    } else if (object instanceof Map<?, ?> map) {
      bytes += reachable(map.keySet()) + reachable(map.values());
    } else if (object instanceof Collection<?> elements) {
      for (Object element : elements) {
        bytes += reachable(element);
      }
    } else if (object.getClass().getName().startsWith("dev.turnwise")) {
      for (Field field : object.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          field.setAccessible(true);
          bytes += reachable(field.get(object));
        }
      }
    }
    return bytes;
  }
}
