package dev.turnwise.job.internal.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.turnwise.operators.RawRecord;
import dev.turnwise.registry.SchemaRegistry;
import dev.turnwise.testing.FakeRegistry;
import dev.turnwise.testing.FakeRegistry.Answer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** What a whole job cannot show for sure, since it commits its offsets in the background. */
class SchemaAwaitingReaderTest {
  private final List<Long> snapshots = new ArrayList<>();
  private final List<String> emitted = new ArrayList<>();

  @Test
  void aHeldRecordIsNeitherCheckpointedNorCommittedAsRead() throws Exception {
    ReaderOutput<RawRecord> output =
        stub(
            ReaderOutput.class,
            (self, method, args) -> {
              emitted.add(method.getName());
              return null;
            });
    try (FakeRegistry server = new FakeRegistry()) {
      byte[] value = FakeRegistry.prefixed(server.add("JSON", "{}"), new byte[0]);
      server.intercept(request -> new Answer(503, "down"));
      SchemaWait wait = new SchemaWait(new SchemaRegistry(server.url(), null));
      try (var reader =
          new SchemaAwaitingReader(kafka(new RawRecord("in", 1, 7, null, value)), wait)) {
        assertThat(reader.pollNext(output)).isEqualTo(InputStatus.NOTHING_AVAILABLE);
        await().until(() -> wait.isFailing() == 1);
        assertThat(reader.pollNext(output)).isEqualTo(InputStatus.NOTHING_AVAILABLE);
        assertThat(reader.snapshotState(1)).containsExactly(split(0, 3), split(1, 7));

        server.intercept(request -> null);
        reader.isAvailable().get(1, TimeUnit.MINUTES);
        reader.pollNext(output);
        assertThat(reader.snapshotState(2)).containsExactly(split(0, 3), split(1, 8));
      }
    }
    assertThat(emitted).containsExactly("markActive", "collect");
    assertThat(snapshots).as("those whose offsets get committed").contains(2L).doesNotContain(1L);
  }

  /** As the connector's reader, it counts a record as read once it has given it. */
  @SuppressWarnings("unchecked")
  private SourceReader<RawRecord, KafkaPartitionSplit> kafka(RawRecord record) {
    return stub(
        SourceReader.class,
        (self, method, args) -> {
          if (method.getName().equals("pollNext")) {
            ((ReaderOutput<RawRecord>) args[0]).createOutputForSplit("in-1").collect(record, 0);
            return InputStatus.MORE_AVAILABLE;
          } else if (method.getName().equals("snapshotState")) {
            snapshots.add((Long) args[0]);
            return List.of(split(0, 3), split(1, record.offset() + 1));
          }
          return null;
        });
  }

  private static KafkaPartitionSplit split(int partition, long offset) {
    return new KafkaPartitionSplit(new TopicPartition("in", partition), offset);
  }

  @SuppressWarnings("unchecked")
  private static <T> T stub(Class<? super T> type, InvocationHandler calls) {
    return (T) Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls);
  }
}
