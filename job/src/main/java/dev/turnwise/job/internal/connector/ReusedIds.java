package dev.turnwise.job.internal.connector;

import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.internal.CheckpointTransaction;
import org.apache.flink.connector.kafka.sink.internal.TransactionalIdFactory;
import org.apache.kafka.clients.producer.KafkaProducer;

/**
 * The transactional ids in a writer's restored state. The job may have committed them and used them
 * again before it died. {@code TransactionAbortStrategyImpl} spares them all the same, so those
 * later transactions stay open, and hold up every consumer until they expire.
 */
final class ReusedIds {
  private final Properties producer;
  private List<String> ids;

  ReusedIds(Properties producer, Collection<KafkaWriterState> state) {
    this.producer = producer;
    List<Integer> owned = state.stream().map(KafkaWriterState::getOwnedSubtaskId).toList();
    ids =
        state.stream()
            .flatMap(part -> part.getPrecommittedTransactionalIds().stream())
            .map(CheckpointTransaction::getTransactionalId)
            // After two rescales it may list one that another writer is using.
            .filter(id -> owned.contains(TransactionalIdFactory.extractSubtaskId(id)))
            .toList();
  }

  /**
   * To be called before a snapshot. By the first, every committer has committed what it restored,
   * and the writer has not yet taken these ids back into its pool.
   */
  void abortOnce() {
    for (String id : ids) {
      Properties named = (Properties) producer.clone();
      named.setProperty("transactional.id", id);
      try (KafkaProducer<byte[], byte[]> successor = new KafkaProducer<>(named)) {
        successor.initTransactions();
      }
    }
    ids = List.of();
  }
}
