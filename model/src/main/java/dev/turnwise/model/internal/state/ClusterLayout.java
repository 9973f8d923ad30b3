package dev.turnwise.model.internal.state;

import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import dev.turnwise.model.internal.cluster.refine.Centroids;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.model.internal.cluster.refine.Scale;
import dev.turnwise.model.internal.cluster.refine.Smoother;
import dev.turnwise.model.internal.speakers.Speaker;

/**
 * The bytes of each algorithm's own state, within a {@link CoreLayout}. Speakers stand in the
 * roster's order.
 *
 * <pre>
 * version 2  sets (kind 0) or refine (kind 1)
 * version 1  sets | old refine, one of them empty
 *
 * sets        list of (f64 count | dimension × f32 sum | dimension × f32 rounding)
 * refine      f64 clock | f64 unreviewed | i32 growing key | i32 labelled key | i32 settled key
 *             rows of anchors | i32 next | f64 since | f64 seconds | f64 width
 *             | f64 widest duration | f64 stretch | f64 outlying seconds | rows of the last outlier
 *             rows of means | for each: f64 time | f64 belief | flag touched
 *             rows of pending | for each: f64 start | f64 end | f64 stay | f64 time | f64 weight
 * old refine  rows of sums | for each: f64 belief | flag touched
 *             f64 unreviewed | rows of unfiled chunks | for each: i32 key | f64 seconds
 *             i32 settled key | rows of pending | for each: f64 start | f64 end | f64 stay
 * </pre>
 */
final class ClusterLayout {
  private static final int SETS = 0;
  private static final int REFINE = 1;

  private ClusterLayout() {}

  static int kindOf(Clusterer.State state) {
    return state instanceof SpeakerSets ? SETS : REFINE;
  }

  static Clusterer.State empty(int kind) {
    return switch (kind) {
      case SETS -> new SpeakerSets();
      case REFINE -> new RefineState();
      default -> throw StateReader.damaged();
    };
  }

  static void write(Clusterer.State state, StateWriter out) {
    if (state instanceof SpeakerSets sets) {
      writeSets(sets, out);
    } else {
      writeRefine((RefineState) state, out);
    }
  }

  static void readVersion1(StateReader in, CoreState core) {
    readSets(in, core, core.clusters instanceof SpeakerSets sets ? sets : new SpeakerSets());
    readOldRefine(
        in, core, core.clusters instanceof RefineState refine ? refine : new RefineState());
  }

  static void readVersion2(StateReader in, CoreState core) {
    if (core.clusters instanceof SpeakerSets sets) {
      readSets(in, core, sets);
    } else {
      readRefine(in, core, (RefineState) core.clusters);
    }
  }

  private static void writeSets(SpeakerSets sets, StateWriter out) {
    out.integer(sets.size());
    for (int k = 0; k < sets.size(); k++) {
      SpeakerStatistics set = sets.statistics(k);
      set.writeTo(out.room(Double.BYTES + 2 * Float.BYTES * set.dimension()));
    }
  }

  private static void readSets(StateReader in, CoreState core, SpeakerSets sets) {
    in.list(
        () ->
            sets.append(
                core.roster.speakers.get(sets.size()),
                SpeakerStatistics.readFrom(in.buffer(), core.dimension)));
  }

  private static void writeRefine(RefineState state, StateWriter out) {
    out.number(state.clock).number(state.unreviewed);
    out.integer(state.growingKey).integer(state.labelledKey).integer(state.smoother.settledKey);
    Scale scale = state.scale;
    out.rows(scale.anchors).integer(scale.nextAnchor).number(scale.sinceAnchor);
    out.number(scale.seconds).number(scale.width).number(scale.widestDuration);
    out.number(scale.stretch);
    out.number(scale.outliers.seconds).rows(scale.outliers.last);
    out.rows(state.centroids.means);
    state.centroids.entries.forEach(e -> out.number(e.time).number(e.belief).flag(e.touched));
    out.rows(state.smoother.directions);
    for (Smoother.Entry entry : state.smoother.entries) {
      out.number(entry.start()).number(entry.end()).number(entry.stay());
      out.number(entry.time()).number(entry.weight());
    }
  }

  private static void readRefine(StateReader in, CoreState core, RefineState state) {
    state.clock = in.number();
    state.unreviewed = in.number();
    state.growingKey = in.integer();
    state.labelledKey = in.integer();
    state.smoother.settledKey = in.integer();
    Scale scale = state.scale;
    in.rows(scale.anchors);
    scale.nextAnchor = in.integer();
    scale.sinceAnchor = in.number();
    scale.seconds = in.number();
    scale.width = in.number();
    scale.widestDuration = in.number();
    scale.stretch = in.number();
    scale.outliers.seconds = in.number();
    in.rows(scale.outliers.last);
    Rows means = new Rows();
    for (int k = 0, count = in.rows(means); k < count; k++) {
      readBelief(
          in, state.centroids.add(core.roster.speakers.get(k), means.copyOf(k), in.number()));
    }
    for (int left = in.rows(state.smoother.directions); left > 0; left--) {
      state.smoother.entries.add(
          new Smoother.Entry(in.number(), in.number(), in.number(), in.number(), in.number()));
    }
  }

  private static void readBelief(StateReader in, Centroids.Entry entry) {
    entry.belief = in.number();
    entry.touched = in.flag();
  }

  private static void readOldRefine(StateReader in, CoreState core, RefineState state) {
    state.scale.width = Scale.CENTRED_WIDTH;
    Rows sums = new Rows();
    for (int k = 0, count = in.rows(sums); k < count; k++) {
      Speaker speaker = core.roster.speakers.get(k);
      sums.divide(k, speaker.seconds);
      readBelief(in, state.centroids.add(speaker, sums.copyOf(k), RefineState.BEFORE_UPGRADE));
    }
    state.unreviewed = in.number();
    // Unfiled chunks are in the sums as well, from which a sketch is completed when it is next
    // read.
    for (int left = in.rows(new Rows()); left > 0; left--) {
      in.integer();
      in.number();
    }
    state.smoother.settledKey = in.integer();
    for (int left = in.rows(state.smoother.directions); left > 0; left--) {
      double start = in.number();
      double end = in.number();
      double time = core.clock.now - (core.clock.previousEnd - end);
      state.smoother.entries.add(new Smoother.Entry(start, end, in.number(), time, 1));
    }
  }
}
