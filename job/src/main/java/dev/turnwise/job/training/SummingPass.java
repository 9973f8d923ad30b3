package dev.turnwise.job.training;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.training.Sum;
import dev.turnwise.operators.training.Corpus;
import dev.turnwise.operators.training.PackedSum;
import dev.turnwise.operators.training.SumCombiner;
import dev.turnwise.operators.training.SumSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.LongConsumer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.collect.CollectSinkOperatorFactory;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.ExceptionUtils;

/**
 * One pass over a corpus, as a Flink job in {@code BATCH} mode.
 *
 * <pre>
 * read and sum each split ─▶ combine ─▶ keyBy(speaker) ─▶ add ─▶ the client
 * </pre>
 */
record SummingPass(Corpus corpus, Preprocessing preprocessing, Set<BackendKind> backends) {
  private static final long POLL_MILLIS = 500;

  /** Returns one sum for each key, and reports the number of embeddings read on the way. */
  List<Sum> run(StreamExecutionEnvironment environment, LongConsumer progress) {
    environment.configure(settings(environment));
    ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
    try {
      CloseableIterator<PackedSum> results = dataflow(environment).collectAsync();
      JobClient job = environment.executeAsync("turnwise train");
      try (results) {
        var unused =
            poller.scheduleWithFixedDelay(
                () -> report(job, progress), POLL_MILLIS, POLL_MILLIS, MILLISECONDS);
        List<Sum> sums = new ArrayList<>();
        results.forEachRemaining(sum -> sums.add(sum.unpack()));
        // The iterator also ends where it has merely lost touch with the job.
        job.getJobExecutionResult().get();
        return sums;
      }
    } catch (Exception e) {
      throw ExceptionUtils.findThrowableSerializedAware(
              e, BadInputException.class, getClass().getClassLoader())
          .orElseThrow(() -> new IllegalStateException("the training job failed", e));
    } finally {
      poller.shutdownNow();
    }
  }

  private DataStream<PackedSum> dataflow(StreamExecutionEnvironment environment) {
    return environment
        .fromSource(
            SumSource.of(corpus, preprocessing, backends),
            WatermarkStrategy.noWatermarks(),
            "read and sum")
        .setParallelism(corpus.parallelism())
        .uid("read")
        .transform("combine", TypeInformation.of(PackedSum.class), new SumCombiner())
        .setParallelism(corpus.parallelism())
        .uid("combine")
        .keyBy(PackedSum::key)
        .reduce(PackedSum::plus)
        .setParallelism(corpus.parallelism())
        .name("add")
        .uid("add");
  }

  private Configuration settings(StreamExecutionEnvironment environment) {
    // A batch of results must have room for full-plda's scatter, which is one record.
    long d = corpus.catalog().dimension();
    long scatter = backends.contains(BackendKind.FULL_PLDA) ? Double.BYTES * d * (d + 1) / 2 : 0;
    MemorySize batch =
        environment.getConfiguration().get(CollectSinkOperatorFactory.MAX_BATCH_SIZE);
    return new Configuration()
        .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH)
        .set(PipelineOptions.GENERIC_TYPES, false)
        .set(PipelineOptions.OBJECT_REUSE, true)
        .set(
            CollectSinkOperatorFactory.MAX_BATCH_SIZE,
            new MemorySize(Math.max(batch.getBytes(), scatter + 1024)));
  }

  /** A poll that fails is left to the next one. */
  private static void report(JobClient job, LongConsumer progress) {
    var unused =
        job.getAccumulators()
            .thenAccept(
                counters -> {
                  if (counters.get(SumCombiner.EMBEDDINGS) instanceof Long embeddings) {
                    progress.accept(embeddings);
                  }
                });
  }
}
