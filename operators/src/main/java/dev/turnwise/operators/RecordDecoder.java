package dev.turnwise.operators;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import java.io.Serializable;

/**
 * The wire format of input records. Flink gives each task a copy of its own, so a decoder may keep
 * buffers in transient fields and need not be thread-safe.
 */
public interface RecordDecoder extends Serializable {
  /** One JSON object in each record's value. */
  static RecordDecoder json() {
    return new JsonRecordDecoder();
  }

  /**
   * Reads a record's event.
   *
   * @throws RejectedEventException if the record is at fault; any other exception fails the task
   */
  InputEvent decode(RawRecord record);
}
