package dev.turnwise.registry;

import dev.turnwise.model.annotation.Internal;

/** How turnwise writes events to a topic. JSON is plain, and the others are framed. */
@Internal
public enum WireFormat {
  JSON,
  AVRO,
  PROTOBUF
}
