package dev.turnwise.benchmarks.job;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import org.apache.flink.util.IOUtils;

/**
 * A topic that is full before a job starts, so that the job alone sets the pace. Jobs that are
 * compared alternate in slices of a second, since a shared machine's speed drifts by the minute.
 *
 * @param warmUp events after which every stream's state is full, and the compiler has settled
 */
record Backlog(Broker broker, long warmUp, long events, Path scratch) {
  static final String TOPIC = "backlog";

  private static final Duration SLICE = Duration.ofSeconds(1);

  /** Each slice is one checkpoint interval, and no rate rests on fewer. */
  private static final int FEWEST_SLICES = 5;

  private static final int MOST_WARM_UP_SLICES = 1800;

  /** Events a second after the warm-up: for that long each, or until the backlog is nearly gone. */
  Map<Contender, Double> rates(String heap, Duration window, Contender... contenders)
      throws IOException {
    Map<Contender, Runner> runners = new EnumMap<>(Contender.class);
    try {
      for (Contender contender : contenders) {
        runners.put(contender, new Runner(contender, broker, TOPIC, heap, scratch));
      }
      warm(runners.values());
      for (long slice = 0; slice < window.dividedBy(SLICE); slice++) {
        if (!isFarFromEnd(runners.values())) {
          if (slice < FEWEST_SLICES) {
            throw new IllegalStateException(
                "the backlog lasted for only " + slice + " checkpoints");
          }
          break;
        }
        for (Runner runner : runners.values()) {
          runner.runSlice(SLICE, true);
        }
      }
      Map<Contender, Double> rates = new EnumMap<>(Contender.class);
      runners.forEach((contender, runner) -> rates.put(contender, runner.rate()));
      return rates;
    } finally {
      IOUtils.closeAllQuietly(runners.values());
    }
  }

  /** Whoever is behind goes next, so that nobody waits long enough for a client to time out. */
  private void warm(Collection<Runner> runners) throws IOException {
    for (int slice = 0; slice < MOST_WARM_UP_SLICES; slice++) {
      Runner last = Collections.min(runners, Comparator.comparingLong(Runner::read));
      if (last.read() >= warmUp) {
        return;
      }
      last.runSlice(SLICE, false);
    }
    throw new IllegalStateException("the jobs have not read " + warmUp + " events in half an hour");
  }

  /** A job that ran dry during a slice would look slower than it is. */
  private boolean isFarFromEnd(Collection<Runner> runners) {
    return runners.stream().allMatch(runner -> runner.read() + 2 * runner.lastSlice() < events);
  }
}
