package dev.turnwise.model.stream;

import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.cluster.onepass.Household;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Intake;
import dev.turnwise.model.internal.intake.SpeechClock;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.naming.Enrolments;
import dev.turnwise.model.internal.naming.Names;
import dev.turnwise.model.internal.output.Captioner;
import dev.turnwise.model.internal.output.Reporter;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.internal.state.CoreState;
import dev.turnwise.model.vector.Vectors;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Joins a stream's stages: what one reports is handed to the next. */
final class Stages implements Intake.Listener, Clusterer.Listener {
  final Intake intake;
  final Clusterer clusterer;
  final Reporter reporter;
  final Captioner captioner;
  private final Settings settings;
  private final CoreState state;
  private final Blocks blocks;
  private final Tally tally;
  private final Enrolments enrolments;
  private final Names names;
  private final @Nullable Household household;

  /** Whether the stream's embeddings are of another model, or another dimension, than today's. */
  private final boolean outdated;

  Stages(
      Diarizer diarizer,
      String stream,
      CoreState state,
      Blocks blocks,
      Tally tally,
      Clusterers.@Nullable StandIn standIn) {
    this.state = state;
    this.blocks = blocks;
    this.tally = tally;
    settings = diarizer.settings();
    outdated =
        state.fingerprint != diarizer.fingerprint()
            || (state.dimension != 0
                && diarizer.admission().preparedLength(state.dimension) != state.dimension);
    enrolments = new Enrolments(diarizer.gallery(), state.naming, blocks);
    household = Clusterers.household(state, settings, enrolments);
    intake = new Intake(state.buffer, state.clock, settings.reorder(), this);
    clusterer =
        standIn != null
            ? standIn.over(state.roster, this)
            : Clusterers.over(state, blocks, settings, household, this);
    reporter = new Reporter(stream, state.output, settings.noNewSpeakers());
    captioner = new Captioner(state.output, blocks, reporter);
    names = new Names(enrolments, state.roster, clusterer, settings.nameThreshold(), reporter);
  }

  @Override
  public void inOrder(Evidence evidence) {
    if (outdated) {
      late(evidence.window());
      return;
    }
    Decision decision = clusterer.assign(evidence);
    reporter.label(evidence.window(), decision, false);
    settle(evidence, decision);
  }

  @Override
  public void reinstated(Evidence evidence, boolean wasLate) {
    if (!outdated) {
      tally.reinstated += wasLate ? 1 : 0;
      settle(evidence, clusterer.assign(evidence));
    }
  }

  private void settle(Evidence evidence, Decision decision) {
    Speaker speaker = decision.speaker();
    if (speaker != null) {
      speaker.lastHeard = evidence.time();
    }
    tally.merges += reporter.emitMerges(state.roster);
    clusterer.settle(evidence, speaker);
    dropSurplus(evidence);
  }

  @Override
  public void outvoted(double end) {
    tally.outvoted++;
    clusterer.settleAll();
    if (!reporter.cutBack(end)) {
      clockRestarted();
    }
    for (Speaker speaker : state.roster.speakers) {
      speaker.lastHeard = Math.min(speaker.lastHeard, state.clock.now);
    }
  }

  @Override
  public void clockRestarted() {
    tally.clockRestarts++;
    settleAll();
    captioner.releaseAll();
    reporter.restartClock();
  }

  @Override
  public void late(Window window) {
    tally.late++;
    reporter.label(
        window, outdated ? Decision.withConfidence(null, 0) : clusterer.peek(window), true);
  }

  @Override
  public void settled(double start, double end, @Nullable Speaker speaker) {
    reporter.settle(start, end, speaker);
  }

  @Override
  public void merged(Speaker gone, Speaker kept) {
    names.merged(gone, kept);
  }

  @Override
  public void split(Speaker speaker) {
    Names.lookUpSoon(speaker);
  }

  @Override
  public void changed(Speaker speaker) {
    speaker.lastHeard = state.clock.now;
    if (household == null) {
      names.changed(speaker);
    }
  }

  /** Emits every turn that waits for more speech. */
  void settleAll() {
    clusterer.settleAll();
    reporter.closeTurn();
  }

  /** Answers the captions that the timeline has passed. Ends the work on every event. */
  void advanceCaptions() {
    SpeechClock clock = state.clock;
    captioner.advance(
        clock.leap == null ? clock.previousEnd : clock.leap.endBefore(),
        state.buffer.held.isEmpty() ? clock.previousEnd : Double.POSITIVE_INFINITY);
  }

  void checkRoomFor(String name) {
    Enrolments.checkRoomBeside(
        household != null ? household.namesBeside(name) : enrolments.namesBeside(name));
  }

  void enroll(String name, float[] x) {
    if (household != null) {
      household.enroll(name, settings.backend().project(x, new float[x.length]));
    } else {
      names.enroll(name, x);
      tally.merges += reporter.emitMerges(state.roster);
    }
  }

  /** Takes a name, a number, or a number that has been merged into either. */
  void forget(String given) {
    settleAll();
    advanceCaptions();
    String label = state.output.currentLabel(given);
    List<Speaker> forgotten =
        state.roster.speakers.stream().filter(s -> s.label.equals(label)).toList();
    // Its embedding may be theirs.
    state.clock.dissenter = null;
    clusterer.forgetTraces(forgotten);
    forgotten.forEach(clusterer::drop);
    enrolments.forget(label);
    reporter.forget(label);
  }

  /** Settles everything, emits the summary unless no event was taken, and removes every block. */
  void end(Summary.Reason reason) {
    settleAll();
    captioner.end(reason == Summary.Reason.END);
    if (state.begun) {
      reporter.summary(reason, state.roster, settings.remember(), this::exportedVoice);
    }
    state.roster.speakers.forEach(speaker -> blocks.remove(speaker.key));
    blocks.remove(Enrolments.KEY);
  }

  /** Who waits goes by the clock, not by what is pending, so that a flush changes no label. */
  private void dropSurplus(Evidence latest) {
    Roster roster = state.roster;
    Predicate<Speaker> waiting =
        speaker -> !latest.follows(speaker.lastHeard, clusterer.lookAhead());
    for (Speaker least;
        (least = roster.surplus(settings.remember(), latest.time(), waiting)) != null; ) {
      clusterer.drop(least);
      if (roster.find(least.label) == null) {
        reporter.closeAccount(least.label);
      }
    }
    state.output.trimTo(roster, settings.remember());
  }

  /** The mean over the speakers who bear the label, by their speech. */
  private float @Nullable [] exportedVoice(String label) {
    if (outdated || !settings.exportSpeakers()) {
      return null;
    }
    float[] voice = new float[state.dimension];
    double seconds = 0;
    for (Speaker speaker : state.roster.speakers) {
      if (speaker.label.equals(label)) {
        Vectors.add(speaker.seconds, clusterer.centroid(speaker), voice, 0);
        seconds += speaker.seconds;
      }
    }
    if (seconds == 0) {
      return null;
    }
    Vectors.scale(1 / seconds, voice, voice, 0);
    return voice;
  }
}
