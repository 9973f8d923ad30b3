package dev.turnwise.cli.evaluation;

import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.formats.rttm.Uem;
import dev.turnwise.model.metrics.DiarizationErrors;
import dev.turnwise.model.metrics.DiarizationScorer;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The truth about some recordings, with the regions and the rules to score by. */
public record References(Rttm rttm, @Nullable Uem uem, DiarizationScorer scorer) {
  DiarizationErrors score(String recording, List<SpeakerTurn> system) {
    List<SpeakerTurn> truth = rttm.turns(recording);
    return uem != null && hasRegions(recording)
        ? scorer.score(truth, system, uem.regions(recording)).errors()
        : scorer.score(truth, system).errors();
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
          scored.stream().filter(name -> rttm.has(name) && !hasRegions(name)).toList(),
          "the UEM lacks %s: scored from the first turn to the last; add regions to score less");
    }
  }

  private boolean hasRegions(String recording) {
    return uem != null && !uem.regions(recording).isEmpty();
  }
}
