package dev.turnwise.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.DiarizationSettings;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.operators.Timeouts;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.runtime.jobgraph.JobVertex;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.junit.jupiter.api.Test;

class DiarizationJobTest {
  private final StreamGraph graph = graph();

  @Test
  void savepointsWillFindEveryOperatorAndCanBeRescaled() {
    assertThat(graph.getStreamNodes())
        .extracting(StreamNode::getTransformationUID)
        .containsExactlyInAnyOrder("embeddings", "decode", "diarize", "labels", "rejected");
    assertThat(graph.getJobGraph().getVertices())
        .extracting(JobVertex::getMaxParallelism)
        .containsOnly(360);
  }

  @Test
  void kryoCanNeverBeUsed() {
    assertThat(graph.getExecutionConfig().getSerializerConfig().hasGenericTypesDisabled()).isTrue();
  }

  @Test
  void anEventCrossesOneShuffleAndIsNeverCopied() {
    assertThat(graph.getJobGraph().getVertices())
        .extracting(JobVertex::getName)
        .containsExactlyInAnyOrder(
            "Source: embeddings -> decode", "diarize -> labels: Writer", "rejected: Writer");
    assertThat(graph.getExecutionConfig().isObjectReuseEnabled()).isTrue();
  }

  private static StreamGraph graph() {
    var environment = new StreamExecutionEnvironment(FlinkSettings.defaults(Delivery.EXACTLY_ONCE));
    DiarizationJob.addTo(
        environment,
        new DiarizationSettings(Diarizer.builder().build(), Timeouts.OFF),
        new DataGeneratorSource<>(
            offset -> new RawRecord("in", 0, offset, null, null), 1, RawRecord.TYPE),
        new DiscardingSink<>(),
        new DiscardingSink<>());
    return environment.getStreamGraph();
  }
}
