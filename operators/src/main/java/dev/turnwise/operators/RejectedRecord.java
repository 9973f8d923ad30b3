package dev.turnwise.operators;

import dev.turnwise.model.event.Rejection;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.OutputTag;

/**
 * A record that was turned away, having changed no state.
 *
 * @param message the cause and the cure
 */
public record RejectedRecord(RawRecord original, Rejection reason, String message) {
  private static final TypeInformation<RejectedRecord> TYPE =
      new SerializedType<>(RejectedRecord.class, new RejectedRecordSerializer());

  /** Where both functions put their rejections. */
  public static final OutputTag<RejectedRecord> SIDE_OUTPUT = new OutputTag<>("rejected", TYPE);
}
