package dev.turnwise.operators;

import dev.turnwise.model.stream.Diarizer;
import java.io.Serializable;
import java.time.Duration;

/**
 * All that the two functions are told. Each task gets one copy, and so holds the gallery once.
 *
 * @param resetStreams whether streams that another model made are ended, and not refused
 * @param transactionTimeout a restore that comes later than this is reported; zero for no limit
 */
public record DiarizationSettings(
    Diarizer diarizer, Timeouts timeouts, boolean resetStreams, Duration transactionTimeout)
    implements Serializable {
  /** Refuses another model's state, and reports no restore as late. */
  public DiarizationSettings(Diarizer diarizer, Timeouts timeouts) {
    this(diarizer, timeouts, false, Duration.ZERO);
  }
}
