package dev.turnwise.formats.rttm;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes output events as RTTM, to the millisecond. Spaces in names become underscores. Streams may
 * be interleaved. Not thread-safe.
 */
public final class RttmWriter implements Consumer<OutputEvent> {
  private final Appendable out;
  private final TurnJoiner turns;
  private final FieldNames recordings = new FieldNames();
  private final Map<String, FieldNames> speakers = new HashMap<>();

  /**
   * @param out is neither flushed nor closed; its failures become {@link UncheckedIOException}
   * @param applyMerges whether a merge also renames the turns before it
   */
  public RttmWriter(Appendable out, boolean applyMerges) {
    this(out, applyMerges, Tidying.NONE);
  }

  /** Also bridges pauses and drops blips. */
  @Internal
  public RttmWriter(Appendable out, boolean applyMerges, Tidying tidying) {
    this.out = out;
    this.turns = new TurnJoiner(applyMerges, tidying, this::write);
  }

  @Override
  public void accept(OutputEvent event) {
    turns.accept(event);
    if (event instanceof OutputEvent.Summary) {
      speakers.remove(event.stream());
    }
  }

  /** Writes what is held of the streams that have had no summary. */
  public void finish() {
    turns.finish();
  }

  /** Writes one turn as it is, unless it rounds to no time. */
  public void write(String recording, SpeakerTurn turn) {
    // Rounding the end, and not the duration, keeps turns that touch from overlapping.
    long start = milliseconds(turn.start());
    long duration = milliseconds(turn.end()) - start;
    if (duration == 0) {
      return;
    }
    String line =
        String.join(
            " ",
            "SPEAKER",
            recordings.field(recording),
            "1",
            BigDecimal.valueOf(start, 3).toString(),
            BigDecimal.valueOf(duration, 3).toString(),
            "<NA> <NA>",
            speakers.computeIfAbsent(recording, r -> new FieldNames()).field(turn.speaker()),
            "<NA> <NA>\n");
    try {
      out.append(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long milliseconds(double seconds) {
    return Math.round(seconds * 1000);
  }
}
