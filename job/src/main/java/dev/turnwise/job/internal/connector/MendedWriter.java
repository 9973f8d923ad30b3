package dev.turnwise.job.internal.connector;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The connector's writer with its {@link ReusedIds} and its {@link Heartbeat}. It does not throw
 * when it is closed.
 *
 * <p>When a broker's outage fails a task, the connector's writer tries to abort its transaction,
 * and times out on the same broker. Flink takes a failure during clean-up as fatal and ends the
 * TaskManager, so one long outage would end them all. The restored writer aborts it anyway.
 */
record MendedWriter<T>(
    PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> writer,
    ReusedIds reusedIds,
    @Nullable Heartbeat heartbeat)
    implements PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> {
  @Override
  public void write(T value, Context context) throws IOException, InterruptedException {
    writer.write(value, context);
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    writer.flush(endOfInput);
  }

  @Override
  public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
    return writer.prepareCommit();
  }

  @Override
  public List<KafkaWriterState> snapshotState(long checkpointId) throws IOException {
    reusedIds.abortOnce();
    return writer.snapshotState(checkpointId);
  }

  /** No failed write is hidden: each checkpoint's flush has thrown for those that it covers. */
  @Override
  public void close() {
    try (heartbeat) {
      writer.close();
    } catch (Exception e) {
      LoggerFactory.getLogger(MendedWriter.class)
          .warn("The Kafka writer did not close cleanly; the next start will tidy up", e);
    }
  }
}
