package dev.turnwise.job.internal.connector;

import dev.turnwise.operators.IncompatibleStateException;
import java.io.IOException;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitSerializer;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * Refuses state of another topic. The connector's readers restore their partitions whatever the
 * source now subscribes to, and would read both topics.
 */
public class OneTopicSource<T> implements Source<T, KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1;

  private final KafkaSource<T> source;
  private final String topic;

  public OneTopicSource(KafkaSource<T> source, String topic) {
    this.source = source;
    this.topic = topic;
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws Exception {
    return source.restoreEnumerator(context, state);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) throws Exception {
    return source.createEnumerator(context);
  }

  @Override
  public SourceReader<T, KafkaPartitionSplit> createReader(SourceReaderContext context)
      throws Exception {
    return source.createReader(context);
  }

  @Override
  public Boundedness getBoundedness() {
    return source.getBoundedness();
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    // Here a reader throws. Flink would hang if the enumerator did while it is restored.
    return new KafkaPartitionSplitSerializer() {
      @Override
      public KafkaPartitionSplit deserialize(int version, byte[] bytes) throws IOException {
        KafkaPartitionSplit split = super.deserialize(version, bytes);
        if (!split.getTopic().equals(topic)) {
          throw new SuppressRestartsException(
              new IncompatibleStateException(
                  "the saved state holds a position in the topic %s, not %s; give --input-topic %1$s, or start without it"
                      .formatted(split.getTopic(), topic)));
        }
        return split;
      }
    };
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return source.getEnumeratorCheckpointSerializer();
  }
}
