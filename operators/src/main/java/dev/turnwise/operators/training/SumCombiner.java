package dev.turnwise.operators.training;

import dev.turnwise.model.training.Sum;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Chained to the source, so that a task sends one sum for each speaker into the shuffle. */
public final class SumCombiner extends AbstractStreamOperator<PackedSum>
    implements OneInputStreamOperator<Sum, PackedSum>, BoundedOneInput {
  /** The job's accumulator that counts the embeddings read so far. */
  public static final String EMBEDDINGS = "embeddings";

  private static final long serialVersionUID = 1;

  private transient Map<String, Sum> sums;
  private transient LongCounter embeddings;

  @Override
  public void open() {
    sums = new HashMap<>();
    embeddings = getRuntimeContext().getLongCounter(EMBEDDINGS);
  }

  @Override
  public void processElement(StreamRecord<Sum> element) {
    Sum sum = element.getValue();
    sums.merge(sum.key(), sum, Sum::plus);
    if (sum.ofSquares()) {
      embeddings.add(sum.count());
    }
  }

  @Override
  public void endInput() {
    sums.values().forEach(sum -> output.collect(new StreamRecord<>(PackedSum.of(sum))));
    sums.clear();
  }
}
