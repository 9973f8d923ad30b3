package dev.turnwise.operators;

import dev.turnwise.model.stream.Diarizer;
import java.io.Serializable;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;

/**
 * The model and algorithm that made a job's state. Every task of both functions keeps it, so that
 * none emits anything, not even a rejection, under a model that the job refuses.
 */
record ModelStamp(long fingerprint, String description) implements Serializable {
  static ModelStamp of(Diarizer diarizer) {
    return new ModelStamp(diarizer.fingerprint(), diarizer.description());
  }

  /**
   * Puts this stamp in place of the restored one, and says whether they differ. If they do and
   * streams may not be reset, fails the job for good: a restart would find the same state.
   */
  boolean replaceRestored(FunctionInitializationContext context, boolean resetStreams)
      throws Exception {
    TaskValue<ModelStamp> saved = new TaskValue<>(context, "model", new ModelStampSerializer());
    ModelStamp restored = saved.get().orElse(this);
    boolean changed = restored.fingerprint != fingerprint;
    if (changed && !resetStreams) {
      throw new SuppressRestartsException(refusal(restored));
    }
    saved.set(this);
    return changed;
  }

  private IncompatibleStateException refusal(ModelStamp restored) {
    String now =
        description.equals(restored.description) ? "another model of that name" : description;
    return new IncompatibleStateException(
        "the saved streams were made by %s, which is incompatible with %s; give the same --model, --algorithm and --backend as before, or --reset-streams to end them and begin anew"
            .formatted(restored.description, now));
  }
}
