package dev.turnwise.model.internal.state;

import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.model.internal.cluster.refine.Smoother;
import dev.turnwise.model.internal.cluster.refine.UnreviewedChunks;

/**
 * The bytes of each algorithm's own state, which end a {@link CoreLayout}. Speakers stand in the
 * roster's order. Version 1 has both sections, one of them empty, and no pending segment's time.
 *
 * <pre>
 * 0, sets     list of (f64 count | dimension × f32 sum | dimension × f32 rounding)
 * 1, refine   rows of sums | for each: f64 belief | flag touched
 *             f64 unreviewed seconds | rows of chunks | for each: i32 speaker | f64 seconds
 *             i32 last settled speaker | rows of pending | for each: f64 start | f64 end | f64 stay
 *             | f64 time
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
    readRefine(in, core, core.clusters instanceof RefineState refine ? refine : new RefineState());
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
    out.rows(state.centroids().sums);
    state.centroids().entries.forEach(entry -> out.number(entry.belief).flag(entry.touched));
    out.number(state.unreviewed().seconds).rows(state.unreviewed().sums);
    state.unreviewed().chunks.forEach(chunk -> out.integer(chunk.speakerKey).number(chunk.seconds));
    out.integer(state.smoother().lastSettledKey).rows(state.smoother().directions);
    state
        .smoother()
        .entries
        .forEach(e -> out.number(e.start()).number(e.end()).number(e.stay()).number(e.time()));
  }

  private static void readRefine(StateReader in, CoreState core, RefineState state) {
    for (int k = 0, count = in.rows(state.centroids().sums); k < count; k++) {
      state.centroids().restore(core.roster.speakers.get(k), in.number(), in.flag());
    }
    state.unreviewed().seconds = in.number();
    for (int left = in.rows(state.unreviewed().sums); left > 0; left--) {
      state.unreviewed().chunks.add(new UnreviewedChunks.Chunk(in.integer(), in.number()));
    }
    state.smoother().lastSettledKey = in.integer();
    for (int left = in.rows(state.smoother().directions); left > 0; left--) {
      double start = in.number();
      double end = in.number();
      double stay = in.number();
      double time =
          in.version() == 1 ? core.clock.now - (core.clock.previousEnd - end) : in.number();
      state.smoother().entries.add(new Smoother.Entry(start, end, stay, time));
    }
  }
}
