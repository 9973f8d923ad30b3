package dev.turnwise.job;

import dev.turnwise.job.internal.registry.FramedRecordDecoder;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.operators.Arrival;
import dev.turnwise.operators.DecodeFunction;
import dev.turnwise.operators.DiarizationSettings;
import dev.turnwise.operators.DiarizeOperator;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.operators.RecordDecoder;
import dev.turnwise.operators.RejectedRecord;
import dev.turnwise.registry.Framer;
import dev.turnwise.registry.SchemaRegistry;
import org.apache.flink.api.common.ExecutionConfig.ClosureCleanerLevel;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The streaming dataflow.
 *
 * <pre>
 * source ─▶ decode ─▶ keyBy(stream) ─▶ diarize ─▶ labels
 *              └──────────────────────────┴─────▶ rejections
 * </pre>
 *
 * <p>A stream's output depends on its own events alone, if they come in order: in Kafka, through
 * one partition. Savepoints find their state by the uids here, which must never change.
 */
public final class DiarizationJob {
  private DiarizationJob() {}

  /** From topic to topic. */
  public static void addTo(
      StreamExecutionEnvironment environment, DiarizationSettings settings, KafkaEndpoints kafka) {
    addTo(environment, settings, kafka.checkedSource(), kafka.labels(), kafka.rejections());
  }

  /** From topic to topic, with records in a schema registry's framing. */
  static void addTo(
      StreamExecutionEnvironment environment,
      DiarizationSettings settings,
      KafkaEndpoints kafka,
      SchemaRegistry registry,
      Framer labels) {
    connect(
        environment,
        kafka.checkedSource(registry),
        new DecodeFunction(settings, new FramedRecordDecoder(registry)),
        new DiarizeOperator(settings, /* sourceMayWait= */ true),
        kafka.labels(labels),
        kafka.rejections());
  }

  /**
   * Also turns object reuse on and generic types off, for the whole environment, unless the cluster
   * forbids that.
   */
  public static void addTo(
      StreamExecutionEnvironment environment,
      DiarizationSettings settings,
      Source<RawRecord, ?, ?> source,
      Sink<OutputEvent> labels,
      Sink<RejectedRecord> rejections) {
    connect(
        environment,
        source,
        new DecodeFunction(settings, RecordDecoder.json()),
        new DiarizeOperator(settings),
        labels,
        rejections);
  }

  private static void connect(
      StreamExecutionEnvironment environment,
      Source<RawRecord, ?, ?> source,
      DecodeFunction decode,
      DiarizeOperator diarize,
      Sink<OutputEvent> labels,
      Sink<RejectedRecord> rejections) {
    FlinkSettings.setIfAllowed(
        environment,
        new Configuration()
            .set(PipelineOptions.OBJECT_REUSE, true)
            // Kryo, and the cleaner's search through fields, both need --add-opens.
            .set(PipelineOptions.GENERIC_TYPES, false)
            .set(PipelineOptions.CLOSURE_CLEANER_LEVEL, ClosureCleanerLevel.TOP_LEVEL)
            .set(PipelineOptions.AUTO_GENERATE_UIDS, false));
    SingleOutputStreamOperator<Arrival> decoded =
        environment
            // Each stream has its own clock, so there is no watermark for an empty partition to
            // stall.
            .fromSource(source, WatermarkStrategy.noWatermarks(), "embeddings", RawRecord.TYPE)
            .uid("embeddings")
            .process(decode, Arrival.TYPE)
            .name("decode")
            .uid("decode");
    SingleOutputStreamOperator<OutputEvent> diarized =
        decoded
            .keyBy(Arrival::stream, Types.STRING)
            .transform("diarize", DiarizeOperator.OUTPUT_TYPE, diarize)
            .uid("diarize");
    diarized.sinkTo(labels).name("labels").uid("labels");
    decoded
        .getSideOutput(RejectedRecord.SIDE_OUTPUT)
        .union(diarized.getSideOutput(RejectedRecord.SIDE_OUTPUT))
        .sinkTo(rejections)
        .name("rejected")
        .uid("rejected");
  }
}
