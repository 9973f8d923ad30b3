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
import dev.turnwise.model.vector.Vectors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One stream, from its first event to its summary. Its output depends on nothing but the calls made
 * to it, bit for bit. Not thread-safe.
 */
public final class StreamDiarizer {
  private static final double EVERYTHING = Double.NEGATIVE_INFINITY;

  private final Settings settings;
  private final Admission admission;
  private final StreamState state;
  private final StreamStore store;
  private final Roster roster;
  private final Tally tally = new Tally();
  private final Reporter reporter;
  private final Enrolments enrolments;
  private final Names names;
  private final Clusterer clusterer;

  /** Whether another model or algorithm made the state. Then the stream can only end. */
  private final boolean foreign;

  private boolean ended;

  StreamDiarizer(Diarizer diarizer, String stream, StreamState state, StreamStore store) {
    this.state = state;
    this.store = store;
    settings = diarizer.settings();
    admission = diarizer.admission();
    foreign = state.fingerprint() != diarizer.fingerprint();
    roster = state.roster;
    reporter = new Reporter(stream, state.transcript, settings, tally);
    enrolments = new Enrolments(diarizer.gallery(), state.enrolments, store);
    names = new Names(enrolments, roster, reporter, settings.nameThreshold());
    // Only refine leaves segments pending, and it can settle them without their model.
    clusterer =
        switch (foreign ? Algorithm.REFINE : settings.algorithm()) {
          case REFINE -> new Refiner(settings, state, store, names, reporter);
          case VB ->
              new VariationalBayes(settings, state, diarizer.gallery(), enrolments, reporter);
          case GREEDY -> new Greedy(settings, state, diarizer.gallery(), enrolments, reporter);
        };
  }

  /**
   * Takes the stream's next event, and passes on those that it causes.
   *
   * @throws RejectedEventException having changed nothing
   */
  public void accept(InputEvent event, Consumer<OutputEvent> out) {
    if (event instanceof InputEvent.End) {
      end(Summary.Reason.END, out);
      return;
    }
    if (foreign) {
      throw new IllegalStateException("the stream was begun by " + state.description());
    }
    begin(out);
    int numbersBefore = roster.numbersUsed();
    if (event instanceof Segment segment) {
      arrive(segment);
    } else if (event instanceof Enroll enroll) {
      enroll(enroll);
    } else if (event instanceof Forget forget) {
      forget(forget.speaker());
    } else if (event instanceof Configure configure) {
      release(EVERYTHING);
      roster.cap(configure.maxSpeakers());
    }
    state.begun = true;
    tally.newSpeakers += roster.numbersUsed() - numbersBefore;
  }

  /**
   * Emits the turns that wait for more speech. No later label changes by it, so segments that are
   * held to be sorted stay held.
   */
  public void flush(Consumer<OutputEvent> out) {
    begin(out);
    settleAll();
  }

  /** Settles everything, emits the summary unless no event was taken, and empties the store. */
  public void end(Summary.Reason reason, Consumer<OutputEvent> out) {
    begin(out);
    release(EVERYTHING);
    settleAll();
    if (state.begun) {
      reporter.summary(reason, roster, this::exportedVoice);
    }
    for (int k = 0; k < state.centroids.size(); k++) {
      store.remove(roster.get(k).key);
    }
    store.remove(Enrolments.KEY);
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
    return roster.size();
  }

  public Tally tally() {
    return tally;
  }

  Clusterer clusterer() {
    return clusterer;
  }

  private void begin(Consumer<OutputEvent> out) {
    if (ended) {
      throw new IllegalStateException("the stream has ended; open a new one");
    }
    reporter.sendTo(out);
  }

  private void arrive(Segment segment) {
    float[] embedding = segment.embedding();
    float[] x = Workspace.ofThread().embedding(admission.preparedLength(embedding.length));
    fixDimension(admission.prepare(embedding, x));
    tally.segments++;
    if (state.arrivals.isRepeat(segment)) {
      tally.repeats++;
      return;
    }
    Window window = new Window(segment.start(), segment.end(), x, segment.variance(), segment.id());
    boolean newClock = state.arrivals.isOnNewClock(window);
    if (newClock || (settings.reorder() == 0 && state.arrivals.heldCount() > 0)) {
      // Events go out before it is decided, and x would not outlast them.
      window = window.copy();
    }
    if (newClock) {
      restartClock();
    }
    if (settings.reorder() > 0) {
      state.arrivals.hold(window);
      release(settings.reorder());
    } else {
      release(EVERYTHING);
      diarize(window);
    }
  }

  private void fixDimension(float[] x) {
    if (state.dimension != 0 && state.dimension != x.length) {
      throw Rejection.WRONG_DIMENSION.because(
          ("embedding has %s values, but the stream's first had %s;"
                  + " use one extractor for a stream, or end it first")
              .formatted(x.length, state.dimension));
    }
    state.dimension = x.length;
  }

  private void restartClock() {
    tally.clockRestarts++;
    release(EVERYTHING);
    settleAll();
    state.arrivals.restartClock();
    state.clock.restart();
    state.transcript.timeline.restart();
  }

  private void release(double heldFor) {
    for (Window window; (window = state.arrivals.release(heldFor)) != null; ) {
      diarize(window);
    }
  }

  private void diarize(Window window) {
    // A held window may be older than the model, or than a gallery of another dimension.
    if (foreign || admission.preparedLength(window.x().length) != window.x().length) {
      reporter.label(window, Decision.withConfidence(null, 0), true);
      return;
    }
    if (state.arrivals.isLate(window)) {
      tally.late++;
      reporter.label(window, clusterer.peek(window), true);
      return;
    }
    Speech speech = state.clock.advance(window);
    Decision decision = clusterer.assign(speech);
    Speaker speaker = decision.speaker();
    if (speaker != null) {
      speaker.lastHeard = state.clock.now();
      if (names.isDue(speaker)) {
        names.lookUp(speaker, clusterer.centroid(roster.indexOf(speaker)));
      }
    }
    reporter.label(window, decision, false);
    clusterer.review();
    reporter.emitMerges();
    for (int k; (k = roster.surplus(settings.remember(), state.clock.now())) >= 0; ) {
      drop(k);
    }
    clusterer.settle(speech, speaker);
  }

  private void settleAll() {
    clusterer.settleAll();
    reporter.closeTurn();
  }

  private void enroll(Enroll enroll) {
    float[] x = admission.prepare(enroll);
    if (settings.isHousehold() && clusterer instanceof PaperClusterer household) {
      household.checkRoomFor(enroll.speaker());
      fixDimension(x);
      release(EVERYTHING);
      household.enroll(enroll.speaker(), x);
      return;
    }
    enrolments.checkRoomFor(enroll.speaker());
    fixDimension(x);
    release(EVERYTHING);
    enrolments.enroll(enroll.speaker(), x);
    for (int k = 0; k < roster.size(); k++) {
      if (!roster.get(k).named) {
        names.lookUp(roster.get(k), clusterer.centroid(k));
      }
    }
    reporter.emitMerges();
  }

  private void forget(String label) {
    release(EVERYTHING);
    settleAll();
    for (int k; (k = roster.indexOf(label)) >= 0; ) {
      clusterer.drop(k);
    }
    enrolments.forget(label);
    reporter.forget(label);
  }

  private void drop(int speaker) {
    String label = roster.get(speaker).label;
    clusterer.drop(speaker);
    if (roster.indexOf(label) < 0) {
      reporter.forget(label);
    }
  }

  /** The mean over the speakers who bear the label, by their speech. */
  private float @Nullable [] exportedVoice(String label) {
    if (foreign || !settings.exportSpeakers()) {
      return null;
    }
    float[] voice = new float[state.dimension];
    double seconds = 0;
    for (int k = 0; k < roster.size(); k++) {
      if (roster.get(k).label.equals(label)) {
        Vectors.add(roster.get(k).seconds, clusterer.centroid(k), voice, 0);
        seconds += roster.get(k).seconds;
      }
    }
    if (seconds == 0) {
      return null;
    }
    Vectors.scale(1 / seconds, voice, voice, 0);
    return voice;
  }
}
