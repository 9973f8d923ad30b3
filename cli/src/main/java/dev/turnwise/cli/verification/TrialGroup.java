package dev.turnwise.cli.verification;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.metrics.DetectionCurve;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The trials of one protocol, or all of them pooled. */
final class TrialGroup {
  private final @Nullable Protocol protocol;
  private final TrialScores scores;
  private final int[] targets;
  private final int[] impostors;
  private final Map<BackendKind, DetectionCurve> curves = new EnumMap<>(BackendKind.class);

  TrialGroup(@Nullable Protocol protocol, TrialScores scores, int[] members) {
    this.protocol = protocol;
    this.scores = scores;
    targets = Arrays.stream(members).filter(i -> scores.trials().get(i).target()).toArray();
    impostors = Arrays.stream(members).filter(i -> !scores.trials().get(i).target()).toArray();
  }

  /** Null for the pool. */
  @Nullable Protocol protocol() {
    return protocol;
  }

  String name() {
    return protocol == null ? "pooled" : protocol.toString();
  }

  String title() {
    return protocol == null ? "Pooled" : protocol.inWords();
  }

  int size() {
    return targets.length + impostors.length;
  }

  int targets() {
    return targets.length;
  }

  /** Error rates take trials of both kinds. */
  boolean hasRates() {
    return targets.length > 0 && impostors.length > 0;
  }

  double[] scores(BackendKind backend, boolean ofTargets) {
    double[] all = Objects.requireNonNull(scores.byBackend().get(backend));
    return Arrays.stream(ofTargets ? targets : impostors).mapToDouble(i -> all[i]).toArray();
  }

  DetectionCurve curve(BackendKind backend) {
    return curves.computeIfAbsent(
        backend, kind -> DetectionCurve.of(scores(kind, true), scores(kind, false)));
  }

  /** In percent; NaN without rates, as the next two. */
  double eer(BackendKind backend) {
    return hasRates() ? 100 * curve(backend).eer() : Double.NaN;
  }

  double eerThreshold(BackendKind backend) {
    return hasRates() ? curve(backend).eerThreshold() : Double.NaN;
  }

  double minDcf(BackendKind backend, double prior) {
    return hasRates() ? curve(backend).minDcf(prior) : Double.NaN;
  }
}
