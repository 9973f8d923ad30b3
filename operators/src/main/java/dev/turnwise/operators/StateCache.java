package dev.turnwise.operators;

import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.execution.Environment;

/** How much of the heap may hold the streams in use as objects. */
public final class StateCache {
  private static final ConfigOption<Double> HEAP_FRACTION =
      ConfigOptions.key("turnwise.state-cache.heap-fraction").doubleType().defaultValue(0.25);

  private static final double LARGEST_FRACTION = 0.6;

  private StateCache() {}

  /** Throws {@link IllegalArgumentException} for a setting that is out of range. */
  public static double heapFraction(ReadableConfig job) {
    double fraction = job.get(HEAP_FRACTION);
    if (!(fraction >= 0 && fraction <= LARGEST_FRACTION)) {
      throw new IllegalArgumentException(
          "%s is %s; give 0, for no cache, to %s"
              .formatted(HEAP_FRACTION.key(), fraction, LARGEST_FRACTION));
    }
    return fraction;
  }

  /** One task's bytes: the slots of a task manager share its heap. */
  static long budget(Environment task) {
    int slots = task.getTaskManagerInfo().getConfiguration().get(TaskManagerOptions.NUM_TASK_SLOTS);
    return (long)
        (heapFraction(task.getJobConfiguration())
            * Runtime.getRuntime().maxMemory()
            / Math.max(1, slots));
  }
}
