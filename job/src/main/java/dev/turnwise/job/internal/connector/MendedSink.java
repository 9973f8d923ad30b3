package dev.turnwise.job.internal.connector;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaSinkBuilder;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/**
 * The connector's sink with this package's work-arounds. Its state is the connector's own.
 *
 * @param prefix of its transactional ids; null to write at least once
 */
public record MendedSink<T>(
    Properties producer, KafkaRecordSerializationSchema<T> serializer, @Nullable String prefix)
    implements TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {
  @Override
  public MendedWriter<T> createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public MendedWriter<T> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> state) throws IOException {
    if (prefix == null) {
      return new MendedWriter<>(
          plain().restoreWriter(context, state), new ReusedIds(producer, List.of()), null);
    }
    boolean isFirst = context.getTaskInfo().getIndexOfThisSubtask() == 0;
    return new MendedWriter<>(
        TransactionalWriters.open(this, context, state),
        new ReusedIds(producer, state),
        isFirst ? new Heartbeat(newAdmin(), prefix) : null);
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return plain().getWriterStateSerializer();
  }

  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    return new RecoveringCommitter(sink().createCommitter(context));
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return plain().getCommittableSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committed) {
    sink().addPostCommitTopology(committed);
  }

  Admin newAdmin() {
    Properties quiet = (Properties) producer.clone();
    // Or it would log hundreds of lines a second while the brokers are down.
    quiet.setProperty("metadata.recovery.strategy", "none");
    return Admin.create(quiet);
  }

  /** The producer's properties may be secret. */
  @Override
  public String toString() {
    return "Kafka sink";
  }

  /** The connector's class of writer is not public; its interface is. */
  private TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable> plain() {
    return sink();
  }

  private KafkaSink<T> sink() {
    KafkaSinkBuilder<T> sink =
        KafkaSink.<T>builder().setKafkaProducerConfig(producer).setRecordSerializer(serializer);
    return prefix == null
        ? sink.setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE).build()
        : sink.setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
            .setTransactionalIdPrefix(prefix)
            // Otherwise every checkpoint leaves a new id on the broker for a week.
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .build();
  }
}
