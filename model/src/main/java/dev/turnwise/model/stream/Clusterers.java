package dev.turnwise.model.stream;

import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.onepass.Greedy;
import dev.turnwise.model.internal.cluster.onepass.Household;
import dev.turnwise.model.internal.cluster.onepass.OnePass;
import dev.turnwise.model.internal.cluster.onepass.OwnSpeakers;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import dev.turnwise.model.internal.cluster.onepass.VariationalBayes;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.model.internal.cluster.refine.Refiner;
import dev.turnwise.model.internal.cluster.refine.Tuning;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.state.CoreState;
import org.jspecify.annotations.Nullable;

/** Makes each algorithm's clusterer, and the state that it begins with. */
final class Clusterers {
  /** Takes the place of the algorithm's clusterer. Its stream cannot be stored. */
  interface StandIn {
    Clusterer over(Roster roster, Clusterer.Listener listener);
  }

  private Clusterers() {}

  static Tuning tuning(Settings settings, int maxSpeakers) {
    return new Tuning(settings.threshold(), settings.lag(), maxSpeakers, settings.backend());
  }

  static Clusterer.State emptyState(Algorithm algorithm) {
    return switch (algorithm) {
      case REFINE -> new RefineState();
      case VB, GREEDY -> new SpeakerSets();
    };
  }

  /**
   * The kind of state decides, not the settings: a stream that another algorithm began must still
   * be able to settle what it has pending.
   */
  static Clusterer over(
      CoreState state,
      Blocks blocks,
      Settings settings,
      @Nullable Household household,
      Clusterer.Listener listener) {
    if (state.clusters instanceof RefineState refine) {
      return new Refiner(
          tuning(settings, settings.maxSpeakers()), refine, state.roster, blocks, listener);
    }
    OnePass.Rule rule =
        settings.algorithm() == Algorithm.VB
            ? new VariationalBayes(
                (GenerativeBackend) settings.backend(), settings.threshold(), settings.iterations())
            : new Greedy(settings.backend(), settings.threshold());
    return new OnePass(rule, household != null ? household : own(state, settings), listener);
  }

  static @Nullable Household household(
      CoreState state, Settings settings, Household.Members members) {
    return settings.isHousehold() && state.clusters instanceof SpeakerSets
        ? new Household(members, own(state, settings))
        : null;
  }

  private static OwnSpeakers own(CoreState state, Settings settings) {
    return new OwnSpeakers((SpeakerSets) state.clusters, state.roster, settings.maxSpeakers());
  }
}
