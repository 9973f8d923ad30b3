package dev.turnwise.registry.internal.codec;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How a record names its schema: by a GUID if it has one, else by the number. */
public record SchemaId(int number, @Nullable UUID guid) {
  @Override
  public String toString() {
    return guid == null ? Integer.toString(number) : guid.toString();
  }
}
