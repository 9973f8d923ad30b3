package dev.turnwise.operators;

import dev.turnwise.model.event.InputEvent;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * A decoded event on its way to its stream.
 *
 * @param original kept only if the stream's state may yet reject the event
 */
public record Arrival(InputEvent event, @Nullable RawRecord original) {
  public static final TypeInformation<Arrival> TYPE =
      new SerializedType<>(Arrival.class, new ArrivalSerializer());

  public String stream() {
    return event.stream();
  }
}
