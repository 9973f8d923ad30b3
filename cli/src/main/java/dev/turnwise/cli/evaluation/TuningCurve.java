package dev.turnwise.cli.evaluation;

import static dev.turnwise.cli.evaluation.ErrorColumns.percent;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.cli.terminal.Table;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.metrics.DiarizationErrors;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * The errors at each threshold that {@code tune} tried.
 *
 * @param key the threshold's name in the model file
 * @param current the threshold before tuning
 */
public record TuningCurve(
    String key, double current, NavigableMap<Double, DiarizationErrors> points) implements Results {
  private static final int BAR = 30;

  double best() {
    return ThresholdSearch.best(points);
  }

  @Override
  public void printTable(PrintWriter out) {
    double best = best();
    int decimals =
        points.keySet().stream()
            .filter(threshold -> threshold != current || threshold == best)
            .mapToInt(threshold -> BigDecimal.valueOf(threshold).stripTrailingZeros().scale())
            .reduce(0, Math::max);
    Table table = new Table(0, "threshold", "DER %", "confusion", "JER %", "speakers", "", "");
    points.forEach(
        (threshold, errors) ->
            table.row(
                Results.fixed(threshold, Math.min(decimals, 4)),
                percent(errors.der()),
                percent(errors.rate(errors.confusion())),
                percent(errors.jer()),
                String.valueOf(errors.systemSpeakers()),
                bar(errors.der(), at(best).der()),
                Text.fit(threshold == best ? "best" : threshold == current ? "before" : "", 6)));
    table.print(out);
    out.println();
    out.println(
        "best threshold for %s: %s, with DER %s%% (before: %s, with %s%%); the reference has %s"
            .formatted(
                key,
                Results.plain(best),
                percent(at(best).der()),
                Results.plain(current),
                percent(at(current).der()),
                Text.count(at(best).referenceSpeakers(), "speaker")));
  }

  /** From zero. Bad thresholds run off the scale, or they would flatten the part that matters. */
  private String bar(double der, double least) {
    double worst = points.values().stream().mapToDouble(DiarizationErrors::der).max().orElseThrow();
    double full = Math.max(1e-9, Math.min(worst, Math.max(4 * least, 0.1)));
    return Text.fit("█".repeat((int) Math.round(BAR * Math.min(2, der / full))), BAR);
  }

  @Override
  public void fill(ObjectNode json) {
    point(json.put("key", key), best());
    point(json.putObject("before"), current);
    ArrayNode curve = json.putArray("curve");
    points.keySet().forEach(threshold -> point(curve.addObject(), threshold));
  }

  private void point(ObjectNode json, double threshold) {
    ErrorColumns.fill(json.put("threshold", threshold), at(threshold));
  }

  private DiarizationErrors at(double threshold) {
    return Objects.requireNonNull(points.get(threshold));
  }
}
