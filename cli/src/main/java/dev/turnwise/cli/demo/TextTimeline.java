package dev.turnwise.cli.demo;

import dev.turnwise.cli.report.Timeline;
import dev.turnwise.cli.terminal.Legend;
import dev.turnwise.cli.terminal.Palette;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.metrics.DiarizationErrors;
import dev.turnwise.model.metrics.DiarizationScore;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Draws whole timelines in a terminal's characters, each above its truth if that is known. */
public record TextTimeline(int columns, boolean color) {
  private static final String MARGIN = "         ";
  private static final int LEGEND_LINES = 3;
  private static final int TICK_COLUMNS = 10;
  private static final int[] TICK_SECONDS = {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600};

  public List<String> lines(Timeline timeline) {
    List<SpeakerTurn> all =
        Stream.concat(timeline.turns().stream(), timeline.reference().stream()).toList();
    double start = all.stream().mapToDouble(SpeakerTurn::start).min().orElse(0);
    double to = all.stream().mapToDouble(SpeakerTurn::end).max().orElse(0);
    double from = start > 0 && start < to / 10 ? 0 : start;
    int width = Math.max(TICK_COLUMNS, columns - MARGIN.length() - 1);
    Map<String, Double> seconds = new LinkedHashMap<>();
    timeline.turns().forEach(t -> seconds.merge(t.speaker(), t.end() - t.start(), Double::sum));

    DiarizationScore score = timeline.score();
    Map<String, String> mapping = score == null ? Map.of() : score.mapping();
    Palette palette = new Palette(color);
    List<String> lines = new ArrayList<>();
    String heading = Text.safe(timeline.title()) + ": " + Text.count(seconds.size(), "speaker");
    lines.add(score == null ? heading : heading + verdict(score.errors()));
    lines.add(MARGIN + axis(from, to, width));
    lines.add("  found  " + palette.strip(timeline.turns(), from, to, width));
    if (score != null) {
      Palette matching = palette.matching(mapping);
      lines.add("  truth  " + matching.strip(timeline.reference(), from, to, width));
    }
    Legend.lines(
            seconds,
            name -> mapping.containsKey(name) ? name + " = " + mapping.get(name) : name,
            palette,
            width,
            LEGEND_LINES)
        .forEach(line -> lines.add(MARGIN + line));
    return lines;
  }

  private static String verdict(DiarizationErrors errors) {
    return String.format(
        Locale.ROOT,
        " found, %d in truth; DER %.1f%% (confusion %.1f%%)",
        errors.referenceSpeakers(),
        100 * errors.der(),
        100 * errors.rate(errors.confusion()));
  }

  private static String axis(double from, double to, int width) {
    double least = (to - from) * TICK_COLUMNS / width;
    double step = 3600 * Math.ceil(least / 3600);
    for (int seconds : TICK_SECONDS) {
      step = seconds >= least ? Math.min(step, seconds) : step;
    }
    StringBuilder axis = new StringBuilder();
    for (double time = Math.ceil(from / step) * step; time < to; time += step) {
      int column = (int) ((time - from) / (to - from) * width);
      String tick = "|" + Text.clock(time);
      if (column >= axis.length() && column + tick.length() <= width) {
        axis.append(" ".repeat(column - axis.length())).append(tick);
      }
    }
    return axis.toString();
  }
}
