package dev.turnwise.cli.verification;

import dev.turnwise.cli.evaluation.Results;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.metrics.DetectionCurve.Point;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Erf;

/** Misses against false alarms on normal-deviate axes, with one curve for each back-end. */
final class DetChart {
  private static final double[] PERCENT_TICKS = {0.01, 0.1, 0.5, 2, 5, 10, 20, 40, 60, 80, 95};
  private static final int LEFT = 48;
  private static final int TOP = 8;
  private static final int SIDE = 300;

  private final List<BackendKind> backends;
  private final double[] ticks;
  private final double lowest;
  private final double highest;

  /** All groups share their axes, which reach well past the worst EER. */
  DetChart(List<BackendKind> backends, List<TrialGroup> groups) {
    this.backends = backends;
    double worst =
        groups.stream()
            .flatMapToDouble(group -> backends.stream().mapToDouble(group::eer))
            .max()
            .orElse(0);
    double reach = worst < 2 ? 20 : worst < 10 ? 40 : worst < 30 ? 80 : 95;
    ticks = Arrays.stream(PERCENT_TICKS).filter(tick -> tick <= reach).toArray();
    lowest = ticks[0] / 100;
    highest = reach / 100;
  }

  Svg draw(TrialGroup group) {
    Svg svg = new Svg(LEFT + SIDE + 12, TOP + SIDE + 40, "DET curves: " + group.title());
    for (double tick : ticks) {
      svg.line("grid", x(tick / 100), TOP, x(tick / 100), TOP + SIDE);
      svg.line("grid", LEFT, y(tick / 100), LEFT + SIDE, y(tick / 100));
      svg.text("middle", x(tick / 100), TOP + SIDE + 15, Results.plain(tick));
      svg.text("end", LEFT - 6, y(tick / 100) + 4, Results.plain(tick));
    }
    svg.line("diagonal", LEFT, TOP + SIDE, LEFT + SIDE, TOP);
    svg.text("middle", LEFT + SIDE / 2.0, TOP + SIDE + 34, "false alarms, %");
    svg.uprightText("middle", 11, TOP + SIDE / 2.0, "misses, %");
    for (BackendKind backend : backends) {
      svg.path("curve " + backend, steps(group.curve(backend).points()));
    }
    for (BackendKind backend : backends) {
      double eer = group.eer(backend);
      String tooltip = backend + ": EER " + Results.fixed(eer, 2) + "%";
      svg.dot(backend.toString(), x(eer / 100), y(eer / 100), tooltip);
    }
    return svg;
  }

  /** Leaves out what is off the chart or finer than it shows, so that the page stays small. */
  private StringBuilder steps(List<Point> points) {
    StringBuilder steps = new StringBuilder();
    String last = "";
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      boolean entered = i + 1 == points.size() || points.get(i + 1).falseAlarm() < highest;
      boolean left = i > 0 && points.get(i - 1).miss() >= highest;
      if (entered && !left) {
        String next =
            Svg.point(Math.rint(2 * x(point.falseAlarm())) / 2, Math.rint(2 * y(point.miss())) / 2);
        if (!next.equals(last)) {
          steps.append(last.isEmpty() ? 'M' : 'L').append(next);
          last = next;
        }
      }
    }
    return steps;
  }

  private double x(double rate) {
    return LEFT + SIDE * share(rate);
  }

  private double y(double rate) {
    return TOP + SIDE * (1 - share(rate));
  }

  /** Rates beyond an axis, 0 among them, lie on its end. */
  private double share(double rate) {
    double deviate = deviate(Math.max(lowest, Math.min(highest, rate)));
    return (deviate - deviate(lowest)) / (deviate(highest) - deviate(lowest));
  }

  private static double deviate(double probability) {
    return Erf.erfInv(2 * probability - 1);
  }
}
