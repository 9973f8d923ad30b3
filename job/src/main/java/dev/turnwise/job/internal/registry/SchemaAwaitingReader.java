package dev.turnwise.job.internal.registry;

import dev.turnwise.operators.RawRecord;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.util.Preconditions;
import org.jspecify.annotations.Nullable;

/**
 * Holds a record back, and reads no further, until its schemas are known. The task's thread stays
 * free, so checkpoints and a stop go on through an outage of the registry. A function that blocked
 * would fail them.
 *
 * <p>The reader is active, in Flink's sense, only while it holds a record. Flink tells each task
 * behind the shuffle whether any reader is, and there no stream's silence grows for so long. (A
 * declared watermark could say it more plainly, but Flink 2.2 forgets the declaration when it
 * rescales from an unaligned checkpoint.)
 */
final class SchemaAwaitingReader implements SourceReader<RawRecord, KafkaPartitionSplit> {
  /** Offsets are committed for the checkpoint whose id they were taken under. None has this one. */
  private static final long NO_CHECKPOINT = -1;

  private record Held(RawRecord record, CompletableFuture<Void> schemas) {}

  private final SourceReader<RawRecord, KafkaPartitionSplit> kafka;
  private final SchemaWait wait;
  private final Polled polled = new Polled();
  private @Nullable Held held;

  SchemaAwaitingReader(SourceReader<RawRecord, KafkaPartitionSplit> kafka, SchemaWait wait) {
    this.kafka = kafka;
    this.wait = wait;
  }

  @Override
  public InputStatus pollNext(ReaderOutput<RawRecord> output) throws Exception {
    if (held != null) {
      if (!held.schemas().isDone()) {
        return InputStatus.NOTHING_AVAILABLE;
      }
      held.schemas().join();
      output.collect(held.record());
      held = null;
      return InputStatus.MORE_AVAILABLE;
    }
    InputStatus status = kafka.pollNext(polled);
    RawRecord record = polled.take();
    if (record != null && wait.isNeededFor(record)) {
      output.markActive();
      held = new Held(record, wait.begin(record));
      return InputStatus.NOTHING_AVAILABLE;
    }
    output.markIdle();
    if (record != null) {
      output.collect(record);
    }
    return status;
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return held == null ? kafka.isAvailable() : held.schemas().exceptionally(failure -> null);
  }

  /** The connector takes a held record for emitted, so its partition steps back to it. */
  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
    if (held == null) {
      return kafka.snapshotState(checkpointId);
    }
    RawRecord record = held.record();
    return kafka.snapshotState(NO_CHECKPOINT).stream()
        .map(
            split ->
                split.getPartition() == record.partition()
                    ? new KafkaPartitionSplit(split.getTopicPartition(), record.offset())
                    : split)
        .toList();
  }

  @Override
  public void start() {
    kafka.start();
  }

  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    kafka.addSplits(splits);
  }

  @Override
  public void notifyNoMoreSplits() {
    kafka.notifyNoMoreSplits();
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws Exception {
    kafka.notifyCheckpointComplete(checkpointId);
  }

  @Override
  public void close() throws Exception {
    wait.close();
    kafka.close();
  }

  /** Catches the one record that a poll of the connector gives at most. It has no watermarks. */
  private static final class Polled implements ReaderOutput<RawRecord> {
    private @Nullable RawRecord record;

    @Nullable RawRecord take() {
      RawRecord taken = record;
      record = null;
      return taken;
    }

    @Override
    public void collect(RawRecord next) {
      Preconditions.checkState(record == null, "one poll has given two records");
      record = next;
    }

    @Override
    public void collect(RawRecord next, long timestamp) {
      collect(next);
    }

    @Override
    public SourceOutput<RawRecord> createOutputForSplit(String splitId) {
      return this;
    }

    @Override
    public void releaseOutputForSplit(String splitId) {}

    @Override
    public void emitWatermark(Watermark watermark) {}

    @Override
    public void markIdle() {}

    @Override
    public void markActive() {}
  }
}
