package dev.turnwise.job.internal.registry;

import static dev.turnwise.job.internal.registry.FramedRecordDecoder.framed;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.registry.SchemaRegistry;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fetches a record's schemas on a thread of its own, for as long as that takes. */
final class SchemaWait implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaWait.class);
  private static final int LONGEST_PAUSE_SECONDS = 3;
  private static final int ATTEMPTS_PER_WARNING = 20;

  private final SchemaRegistry registry;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("schema-registry"));
  private volatile int failures;

  SchemaWait(SchemaRegistry registry) {
    this.registry = registry;
  }

  boolean isNeededFor(RawRecord record) {
    return !registry.knows(framed(record));
  }

  CompletableFuture<Void> begin(RawRecord record) {
    CompletableFuture<Void> fetched = new CompletableFuture<>();
    attempt(record, 0, fetched);
    return fetched;
  }

  /** 1 or 0, as a metric. */
  int isFailing() {
    return Math.min(failures, 1);
  }

  private void attempt(RawRecord record, int failed, CompletableFuture<Void> fetched) {
    failures = failed;
    Runnable fetch =
        () -> {
          try {
            registry.fetch(framed(record));
            if (failed > 0) {
              LOG.info("The schema registry answers again");
            }
            failures = 0;
            fetched.complete(null);
          } catch (BadInputException e) {
            if (failed % ATTEMPTS_PER_WARNING == 0) {
              LOG.warn(
                  "Waiting at offset {} of {}-{}, and rejecting nothing: {}",
                  record.offset(),
                  record.topic(),
                  record.partition(),
                  e.getMessage());
            }
            attempt(record, failed + 1, fetched);
          } catch (RuntimeException | Error e) {
            fetched.completeExceptionally(e);
          }
        };
    var unused = thread.schedule(fetch, Math.min(failed, LONGEST_PAUSE_SECONDS), TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
