package dev.turnwise.model.metrics;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.metrics.DiarizationScore.Kind;
import dev.turnwise.model.metrics.SpeakerRuns.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Scores one recording: DER as NIST's md-eval defines it, on exact times, and JER as dscore does.
 * The cost follows the number of turns, not the length of the recording or the origin of its clock.
 *
 * @param collar seconds that DER leaves out on each side of a reference boundary
 * @param skipOverlap whether DER leaves out the time in which several reference speakers speak
 */
public record DiarizationScorer(double collar, boolean skipOverlap) {
  /** No collar, overlap included. */
  public static final DiarizationScorer STRICT = new DiarizationScorer(0, false);

  private static final double TICKS_PER_FRAME = SpeakerRuns.ticks(0.01);

  public DiarizationScorer {
    if (!Double.isFinite(collar) || collar < 0) {
      throw new IllegalArgumentException("the collar is " + collar + "; give 0 or more seconds");
    }
  }

  /** Scores all that either side has. */
  public DiarizationScore score(List<SpeakerTurn> reference, List<SpeakerTurn> system) {
    return score(reference, system, List.of(), List.of());
  }

  /** Scores what lies inside the regions, as a UEM gives them. They may overlap. */
  public DiarizationScore score(
      List<SpeakerTurn> reference, List<SpeakerTurn> system, List<Span> regions) {
    // No region at all leaves nothing to score.
    return score(
        reference, system, regions.isEmpty() ? List.of(new Span(0, 0)) : regions, List.of());
  }

  /**
   * Scores what lies inside the regions, or all if there are none, but for the times that md-eval's
   * {@code NOSCORE} marks.
   */
  @Internal
  public DiarizationScore score(
      List<SpeakerTurn> reference,
      List<SpeakerTurn> system,
      List<Span> regions,
      List<Span> unscored) {
    SpeakerRuns truth = SpeakerRuns.of(reference);
    SpeakerRuns output = SpeakerRuns.of(system);
    // md-eval takes up scoring again only if a turn of the reference is still to end.
    SpeakerRuns scored = SpeakerRuns.ofRegions(unscored).gaps(truth.end());
    double end = Math.max(truth.end(), output.end());
    if (!regions.isEmpty()) {
      scored = SpeakerRuns.ofRegions(regions).within(scored);
      end = scored.end();
    }
    return score(truth.within(scored), output.within(scored), collars(truth), end);
  }

  private DiarizationScore score(
      SpeakerRuns reference, SpeakerRuns system, List<Run> collars, double end) {
    // As in md-eval, speakers are matched before collars and overlapped speech are taken out.
    List<SpeakerPair> pairs = SpeakerPair.bestMatching(SpeakerPair.overlaps(reference, system));
    ErrorSweep sweep = new ErrorSweep(reference, system, pairs, collars, skipOverlap);
    int speakers = reference.heard();
    double similarity =
        jaccardIndices(
            reference.inFrames(TICKS_PER_FRAME, end), system.inFrames(TICKS_PER_FRAME, end));
    DiarizationErrors errors =
        new DiarizationErrors(
            sweep.speech(),
            sweep.seconds(Kind.MISSED),
            sweep.seconds(Kind.FALSE_ALARM),
            sweep.seconds(Kind.CONFUSION),
            speakers - similarity,
            speakers,
            system.heard());
    Map<String, String> mapping = new LinkedHashMap<>();
    for (SpeakerPair pair : pairs) {
      mapping.put(system.speakers().get(pair.system()), reference.speakers().get(pair.reference()));
    }
    return new DiarizationScore(errors, Collections.unmodifiableMap(mapping), sweep.stretches());
  }

  private List<Run> collars(SpeakerRuns reference) {
    double width = SpeakerRuns.ticks(collar);
    List<Run> collars = new ArrayList<>();
    if (width > 0) {
      for (Run run : reference.runs()) {
        collars.add(new Run(run.start() - width, run.start() + width, run.speaker()));
        collars.add(new Run(run.end() - width, run.end() + width, run.speaker()));
      }
    }
    return collars;
  }

  /** The sum of intersection over union, under the mapping that makes it greatest. */
  private static double jaccardIndices(SpeakerRuns reference, SpeakerRuns system) {
    double[] truth = reference.durations();
    double[] output = system.durations();
    Map<SpeakerPair, Double> indices = SpeakerPair.overlaps(reference, system);
    indices.replaceAll(
        (pair, both) -> both / (truth[pair.reference()] + output[pair.system()] - both));
    return SpeakerPair.bestMatching(indices).stream()
        .mapToDouble(pair -> indices.getOrDefault(pair, 0.0))
        .sum();
  }
}
