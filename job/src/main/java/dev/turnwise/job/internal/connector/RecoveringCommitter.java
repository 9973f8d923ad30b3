package dev.turnwise.job.internal.connector;

import java.io.IOException;
import java.util.Collection;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.slf4j.LoggerFactory;

/**
 * Gets past restored transactions that the broker no longer knows. It gives an id a new producer
 * after 32,767 epochs, and forgets an id after a week. {@code KafkaCommitter} takes either as
 * fatal, so the state would never open (FLINK-39072).
 */
record RecoveringCommitter(Committer<KafkaCommittable> committer)
    implements Committer<KafkaCommittable> {
  @Override
  public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
      throws IOException, InterruptedException {
    committer.commit(
        requests.stream()
            // One of this attempt's own still has its producer.
            .map(r -> r.getCommittable().getProducer().isPresent() ? r : new Restored(r))
            .toList());
  }

  @Override
  public void close() throws Exception {
    committer.close();
  }

  private record Restored(CommitRequest<KafkaCommittable> request)
      implements CommitRequest<KafkaCommittable> {
    @Override
    public void signalFailedWithUnknownReason(Throwable cause) {
      if (ExceptionUtils.findThrowable(cause, InvalidPidMappingException.class).isPresent()) {
        signalFailedWithKnownReason(cause);
      } else {
        request.signalFailedWithUnknownReason(cause);
      }
    }

    @Override
    public void signalFailedWithKnownReason(Throwable cause) {
      LoggerFactory.getLogger(RecoveringCommitter.class)
          .warn(
              "The restored transaction {} has ended since. Unless the job was down for longer than the transaction timeout, it was committed. If not, the events of that one checkpoint are lost, which shows as a gap in seq; no speaker is.",
              getCommittable().getTransactionalId());
      request.signalFailedWithKnownReason(cause);
    }

    @Override
    public KafkaCommittable getCommittable() {
      return request.getCommittable();
    }

    @Override
    public int getNumberOfRetries() {
      return request.getNumberOfRetries();
    }

    @Override
    public void retryLater() {
      request.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable committable) {
      request.updateAndRetryLater(committable);
    }

    @Override
    public void signalAlreadyCommitted() {
      request.signalAlreadyCommitted();
    }
  }
}
