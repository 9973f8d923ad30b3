package dev.turnwise.operators;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/** An input record as it arrived, and where from. Arrays are neither copied nor changed. */
public record RawRecord(
    String topic, int partition, long offset, byte @Nullable [] key, byte @Nullable [] value) {
  public static final TypeInformation<RawRecord> TYPE =
      new SerializedType<>(RawRecord.class, new RawRecordSerializer());
}
