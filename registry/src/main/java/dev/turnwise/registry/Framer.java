package dev.turnwise.registry;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.registry.internal.codec.Frame;
import dev.turnwise.registry.internal.codec.OwnSchema;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Turns an event's JSON into a record's value. It holds its schema's id, so writing never needs the
 * registry. Not thread-safe, but for {@link #PLAIN}.
 */
@Internal
public final class Framer implements Serializable {
  private static final long serialVersionUID = 1;

  /** Leaves JSON as it is. */
  public static final Framer PLAIN = new Framer(WireFormat.JSON, Events.INPUT);

  /** Which topic's events. */
  public enum Events {
    INPUT("input-event"),
    OUTPUT("output-event");

    private final String schemaName;

    Events(String schemaName) {
      this.schemaName = schemaName;
    }
  }

  private final WireFormat format;
  private final Events events;
  private int id;
  private transient @Nullable OwnSchema schema;

  private Framer(WireFormat format, Events events) {
    this.format = format;
    this.events = events;
  }

  /** Registers our schema for the topic's values, or throws {@link BadInputException}. */
  public static Framer register(
      SchemaRegistry registry, String topic, WireFormat format, Events events) {
    Framer framer = new Framer(format, events);
    if (format != WireFormat.JSON) {
      framer.id = registry.cache().register(topic + "-value", framer.schema().forms());
    }
    return framer;
  }

  public byte[] frame(byte[] json) {
    return format == WireFormat.JSON ? json : Frame.around(id, schema().write(json));
  }

  private OwnSchema schema() {
    if (schema == null) {
      schema =
          format == WireFormat.AVRO
              ? OwnSchema.avro(events.schemaName)
              : OwnSchema.protobuf(events.schemaName);
    }
    return schema;
  }
}
