package dev.turnwise.cli.verification;

import dev.turnwise.cli.evaluation.Results;
import dev.turnwise.cli.evaluation.RoundStep;
import dev.turnwise.model.backend.BackendKind;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One back-end's target and impostor scores: a row for each protocol, over one axis. */
final class HistogramChart {
  private static final int MARGIN = 14;
  private static final int WIDTH = 480;
  private static final int ROW = 92;
  private static final int PEAK = 66;

  private final BackendKind backend;
  private final List<TrialGroup> groups;
  private final double low;
  private final double high;

  HistogramChart(BackendKind backend, List<TrialGroup> groups) {
    this.backend = backend;
    this.groups = groups;
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (TrialGroup group : groups) {
      Arrays.stream(group.scores(backend, true)).forEach(range);
      Arrays.stream(group.scores(backend, false)).forEach(range);
    }
    // Equal scores still need an axis.
    double size = Math.max(1, Math.abs(range.getMax()));
    double padding = Math.max(0.02 * (range.getMax() - range.getMin()), 1e-3 * size);
    low = range.getMin() - padding;
    high = range.getMax() + padding;
  }

  Svg draw() {
    int bottom = ROW * groups.size();
    Svg svg = new Svg(WIDTH + 2 * MARGIN, bottom + 38, "Scores of " + backend);
    for (double tick : RoundStep.atLeast((high - low) / 9).multiples(low, high)) {
      svg.line("axis", x(tick), bottom, x(tick), bottom + 4);
      svg.text("middle", x(tick), bottom + 16, Results.plain(tick));
    }
    String unit = backend.isGenerative() ? "log-likelihood ratio" : "cosine";
    svg.text("middle", MARGIN + WIDTH / 2.0, bottom + 33, unit);
    for (int i = 0; i < groups.size(); i++) {
      drawRow(svg, groups.get(i), ROW * (i + 1));
    }
    return svg;
  }

  private void drawRow(Svg svg, TrialGroup group, int base) {
    int bins = (int) Math.max(20, Math.min(120, 2 * Math.sqrt(group.size())));
    double[] impostors = shares(group.scores(backend, false), bins);
    double[] targets = shares(group.scores(backend, true), bins);
    double scale = PEAK / Math.max(max(impostors), max(targets));
    svg.path("impostor", outline(impostors, base, scale));
    svg.path("target", outline(targets, base, scale));
    svg.line("axis", MARGIN, base, MARGIN + WIDTH, base);
    double threshold = group.eerThreshold(backend);
    svg.line("threshold", x(threshold), base, x(threshold), base - PEAK);
    svg.text("strong", MARGIN, base - PEAK - 7, group.title());
    String rate = "EER " + Results.fixed(group.eer(backend), 2) + "% at ";
    String place = Results.fixed(threshold, backend.isGenerative() ? 1 : 3);
    svg.text("end", MARGIN + WIDTH, base - PEAK - 7, rate + place);
  }

  private double[] shares(double[] scores, int bins) {
    double[] shares = new double[bins];
    for (double score : scores) {
      shares[(int) (bins * (score - low) / (high - low))] += 1.0 / scores.length;
    }
    return shares;
  }

  private static StringBuilder outline(double[] shares, int base, double scale) {
    StringBuilder steps = new StringBuilder("M" + Svg.point(MARGIN, base));
    double width = WIDTH / (double) shares.length;
    for (int i = 0; i < shares.length; i++) {
      double top = base - scale * shares[i];
      steps.append('L').append(Svg.point(MARGIN + i * width, top));
      steps.append('L').append(Svg.point(MARGIN + (i + 1) * width, top));
    }
    return steps.append('L').append(Svg.point(MARGIN + WIDTH, base));
  }

  private double x(double score) {
    return MARGIN + WIDTH * (score - low) / (high - low);
  }

  private static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
