package dev.turnwise.operators;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/** An input record as it arrived, and where from. Arrays are neither copied nor changed. */
public record RawRecord(
    String topic,
    int partition,
    long offset,
    byte @Nullable [] key,
    byte @Nullable [] value,
    List<Header> headers) {
  public static final TypeInformation<RawRecord> TYPE =
      new SerializedType<>(RawRecord.class, new RawRecordSerializer());

  /** One of the record's headers. A name may come more than once. */
  public record Header(String name, byte @Nullable [] value) {}

  /** With no headers. */
  public RawRecord(
      String topic, int partition, long offset, byte @Nullable [] key, byte @Nullable [] value) {
    this(topic, partition, offset, key, value, List.of());
  }

  /** The value of the last header of that name, if there is one. */
  public byte @Nullable [] header(String name) {
    for (int i = headers.size() - 1; i >= 0; i--) {
      if (headers.get(i).name().equals(name)) {
        return headers.get(i).value();
      }
    }
    return null;
  }
}
