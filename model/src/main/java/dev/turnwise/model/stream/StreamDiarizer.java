package dev.turnwise.model.stream;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.state.CoreState;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One stream, from its first event to its summary. Its output depends on nothing but the calls made
 * to it, bit for bit. Not thread-safe.
 */
public final class StreamDiarizer {
  private final Diarizer diarizer;
  private final String stream;
  private final StreamState state;
  private final CoreState core;
  private final Tally tally = new Tally();
  private final Stages stages;
  private boolean ended;

  StreamDiarizer(
      Diarizer diarizer,
      String stream,
      StreamState state,
      StreamStore store,
      Clusterers.@Nullable StandIn standIn) {
    this.diarizer = diarizer;
    this.stream = stream;
    this.state = state;
    core = state.core;
    stages = new Stages(diarizer, stream, core, new StoredBlocks(store), tally, standIn);
  }

  /**
   * Takes the stream's next event, and passes on those that it causes.
   *
   * @throws RejectedEventException having changed nothing
   * @throws IllegalArgumentException if the event is another stream's
   */
  public void accept(InputEvent event, Consumer<OutputEvent> out) {
    if (!event.stream().equals(stream)) {
      throw new IllegalArgumentException(
          "the event is of the stream '%s', but this is '%s'; open a StreamDiarizer for each stream"
              .formatted(event.stream(), stream));
    }
    if (event instanceof InputEvent.End) {
      end(Summary.Reason.END, out);
      return;
    }
    if (core.fingerprint != diarizer.fingerprint()) {
      throw new IllegalStateException("the stream was begun by " + core.description);
    }
    begin(out);
    if (event instanceof Forget forget && forget.speaker().equals(OutputEvent.UNKNOWN)) {
      return;
    }
    int numbersBefore = core.roster.numbersUsed;
    if (event instanceof Segment segment) {
      arrive(segment);
    } else if (event instanceof Enroll enroll) {
      enroll(enroll);
    } else if (event instanceof Forget forget) {
      stages.intake.releaseAll();
      stages.forget(forget.speaker());
    } else if (event instanceof Configure configure) {
      stages.intake.releaseAll();
      core.roster.cap = configure.maxSpeakers();
    } else if (event instanceof InputEvent.Caption caption) {
      tally.repeats += stages.captioner.add(caption) ? 0 : 1;
    } else {
      throw new AssertionError("a stream cannot take " + event.getClass());
    }
    stages.advanceCaptions();
    core.begun = true;
    tally.newSpeakers += core.roster.numbersUsed - numbersBefore;
  }

  /**
   * Emits the turns that wait for more speech. No later label changes by it, so segments that are
   * held to be sorted stay held. A segment of over ten minutes, whose end may be wild, waits too.
   */
  public void flush(Consumer<OutputEvent> out) {
    begin(out);
    if (!stages.intake.doubtsLatestEnd()) {
      stages.settleAll();
      stages.advanceCaptions();
    }
  }

  /** Settles everything, emits the summary unless no event was taken, and empties the store. */
  public void end(Summary.Reason reason, Consumer<OutputEvent> out) {
    begin(out);
    stages.intake.releaseAll();
    stages.end(reason);
    ended = true;
  }

  /** Whether the stream is over. A later event of the same name begins a new one. */
  public boolean hasEnded() {
    return ended;
  }

  /** What to keep, with the store, to {@link Diarizer#resume} the stream. */
  public StreamState state() {
    return state;
  }

  public int speakerCount() {
    return core.roster.speakers.size();
  }

  public Tally tally() {
    return tally;
  }

  Clusterer clusterer() {
    return stages.clusterer;
  }

  private void begin(Consumer<OutputEvent> out) {
    if (ended) {
      throw new IllegalStateException("the stream has ended; open a new one");
    }
    stages.reporter.sendTo(out);
  }

  private void arrive(Segment segment) {
    Admission admission = diarizer.admission();
    float[] embedding = segment.embedding();
    float[] x = Workspace.ofThread().embedding(admission.preparedLength(embedding.length));
    fixDimension(admission.prepare(embedding, x));
    tally.segments++;
    if (core.recent.add(segment)) {
      stages.intake.accept(
          new Window(segment.start(), segment.end(), x, segment.variance(), segment.id()));
    } else {
      tally.repeats++;
    }
  }

  private void enroll(Enroll enroll) {
    float[] x = diarizer.admission().prepare(enroll);
    stages.checkRoomFor(enroll.speaker());
    fixDimension(x);
    stages.intake.releaseAll();
    stages.enroll(enroll.speaker(), x);
  }

  private void fixDimension(float[] x) {
    if (core.dimension != 0 && core.dimension != x.length) {
      throw Rejection.WRONG_DIMENSION.because(
          ("embedding has %s values, but the stream's first had %s;"
                  + " use one extractor for a stream, or end it first")
              .formatted(x.length, core.dimension));
    }
    core.dimension = x.length;
  }
}
