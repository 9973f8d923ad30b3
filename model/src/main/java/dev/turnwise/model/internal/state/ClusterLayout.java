package dev.turnwise.model.internal.state;

import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.model.internal.cluster.refine.Smoother;
import dev.turnwise.model.internal.cluster.refine.UnreviewedChunks;

/**
 * The bytes of each algorithm's own state, which end a {@link CoreLayout}. Speakers stand in the
 * roster's order. The sections of the other algorithms are there, and empty.
 *
 * <pre>
 * vb, greedy  list of (f64 count | dimension × f32 sum | dimension × f32 rounding)
 * refine      rows of sums | for each: f64 belief | flag touched
 *             f64 unreviewed seconds | rows of chunks | for each: i32 speaker | f64 seconds
 *             i32 last settled speaker | rows of pending | for each: f64 start | f64 end | f64 stay
 * </pre>
 */
final class ClusterLayout {
  private ClusterLayout() {}

  static void write(Clusterer.State state, StateWriter out) {
    writeSets(state instanceof SpeakerSets sets ? sets : new SpeakerSets(), out);
    writeRefine(state instanceof RefineState refine ? refine : new RefineState(), out);
  }

  static void read(StateReader in, CoreState core) {
    readSets(in, core, core.clusters instanceof SpeakerSets sets ? sets : new SpeakerSets());
    readRefine(in, core, core.clusters instanceof RefineState refine ? refine : new RefineState());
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
    state.smoother().entries.forEach(e -> out.number(e.start()).number(e.end()).number(e.stay()));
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
      state.smoother().entries.add(new Smoother.Entry(in.number(), in.number(), in.number()));
    }
  }
}
