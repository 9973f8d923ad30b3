package dev.turnwise.job.internal.registry;

import dev.turnwise.job.internal.connector.OneTopicSource;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.registry.SchemaRegistry;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;

/** The source of {@link SchemaAwaitingReader}s. Its state is that of the plain source. */
public final class SchemaAwaitingSource extends OneTopicSource<RawRecord> {
  private static final long serialVersionUID = 1;

  private final SchemaRegistry registry;

  public SchemaAwaitingSource(
      KafkaSource<RawRecord> source, String topic, SchemaRegistry registry) {
    super(source, topic);
    this.registry = registry;
  }

  @Override
  public SourceReader<RawRecord, KafkaPartitionSplit> createReader(SourceReaderContext context)
      throws Exception {
    SchemaWait wait = new SchemaWait(registry);
    context.metricGroup().addGroup("turnwise").gauge("waitingForRegistry", wait::isFailing);
    return new SchemaAwaitingReader(super.createReader(context), wait);
  }
}
