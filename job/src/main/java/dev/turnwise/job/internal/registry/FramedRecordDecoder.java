package dev.turnwise.job.internal.registry;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.operators.RecordDecoder;
import dev.turnwise.registry.FramedDecoder;
import dev.turnwise.registry.FramedRecord;
import dev.turnwise.registry.SchemaRegistry;
import org.jspecify.annotations.Nullable;

/**
 * A {@link FramedDecoder} that can travel in a job graph. It finds the schemas that the source has
 * fetched. Should it run in another process, it fetches them itself, and an outage then restarts
 * the job: nothing is rejected that way either.
 */
public final class FramedRecordDecoder implements RecordDecoder {
  private static final long serialVersionUID = 1;

  private final SchemaRegistry registry;
  private transient @Nullable FramedDecoder decoder;

  public FramedRecordDecoder(SchemaRegistry registry) {
    this.registry = registry;
  }

  static FramedRecord framed(RawRecord record) {
    return new FramedRecord(record.key(), record.value(), record::header);
  }

  @Override
  public InputEvent decode(RawRecord record) {
    if (decoder == null) {
      decoder = new FramedDecoder(registry);
    }
    return decoder.input(framed(record));
  }
}
