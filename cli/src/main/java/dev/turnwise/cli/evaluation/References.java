package dev.turnwise.cli.evaluation;

import dev.turnwise.formats.rttm.Channels;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.formats.rttm.Uem;
import dev.turnwise.model.metrics.DiarizationErrors;
import dev.turnwise.model.metrics.DiarizationScorer;
import dev.turnwise.model.metrics.Span;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The truth about some recordings, with the regions and the rules to score by. */
public record References(Rttm rttm, @Nullable Uem uem, DiarizationScorer scorer) {
  /**
   * For a diarizer's own turns, which have no channel: those of the reference are taken together.
   */
  DiarizationErrors score(String recording, List<SpeakerTurn> system) {
    List<Span> regions = uem == null ? List.of() : uem.regions(recording);
    return scorer
        .score(rttm.turns(recording), system, regions, rttm.unscored(recording).all())
        .errors();
  }

  /** Each channel of the reference on its own, as in md-eval. */
  DiarizationErrors score(String recording, Channels<SpeakerTurn> system) {
    Channels<SpeakerTurn> truth = rttm.channels(recording);
    if (truth.names().isEmpty()) {
      return score(recording, system.all());
    }
    DiarizationErrors errors = DiarizationErrors.NONE;
    for (String channel : truth.names()) {
      boolean only = truth.names().size() == 1;
      errors =
          errors.plus(
              scorer
                  .score(
                      truth.of(channel),
                      partOf(system, channel, only),
                      uem == null ? List.of() : partOf(uem.channels(recording), channel, only),
                      rttm.unscored(recording).of(channel))
                  .errors());
    }
    return errors;
  }

  /** Tools call the only channel 0, 1, A or NA, so that one need not be named alike. */
  private static <T> List<T> partOf(Channels<T> side, String channel, boolean only) {
    return only && !side.names().contains(channel) ? side.all() : side.of(channel);
  }

  /** Whether a channel of either side has none to be scored against. */
  boolean differInChannels(String recording, Channels<SpeakerTurn> system) {
    Set<String> truth = rttm.channels(recording).names();
    Set<String> found = system.names();
    return !truth.isEmpty()
        && !found.isEmpty()
        && !truth.equals(found)
        && (truth.size() > 1 || found.containsAll(truth));
  }

  /** Whether the UEM has no region for the recording, or for one of its several channels. */
  private boolean lacksRegions(String recording) {
    Set<String> channels = rttm.channels(recording).names();
    return !hasRegions(recording)
        || (uem != null
            && channels.size() > 1
            && !uem.channels(recording).names().containsAll(channels));
  }

  /** A recording that has regions but no turns is known to be silent. */
  boolean cover(String recording) {
    return rttm.has(recording) || hasRegions(recording);
  }

  /** Tells of what is doubtful in the references of these recordings. */
  void warn(Collection<String> scored, Warnings warnings) {
    warnings.ofScattered(rttm, "reference");
    if (uem != null) {
      warnings.ofRecordings(
          scored.stream().filter(name -> rttm.has(name) && lacksRegions(name)).toList(),
          "the UEM lacks %s: scored from the first turn to the last; add regions to score less");
    }
  }

  private boolean hasRegions(String recording) {
    return uem != null && !uem.regions(recording).isEmpty();
  }
}
