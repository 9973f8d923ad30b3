package dev.turnwise.operators;

import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.model.event.InputEvent;
import org.jspecify.annotations.Nullable;

/** An {@link EventDecoder} that can travel in a job graph. */
final class JsonRecordDecoder implements RecordDecoder {
  private static final long serialVersionUID = 1;

  private transient @Nullable EventDecoder decoder;

  @Override
  public InputEvent decode(RawRecord record) {
    if (decoder == null) {
      decoder = new EventDecoder();
    }
    return decoder.decode(record.key(), record.value());
  }
}
