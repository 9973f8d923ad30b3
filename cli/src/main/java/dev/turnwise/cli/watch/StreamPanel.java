package dev.turnwise.cli.watch;

import dev.turnwise.cli.terminal.Legend;
import dev.turnwise.cli.terminal.Palette;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One stream's last minutes: settled turns, then the labels that no turn has settled yet. */
final class StreamPanel {
  private static final int MAX_SPEAKERS = 200;

  private final double span;
  private final Palette palette;
  private final List<SpeakerTurn> turns = new ArrayList<>();
  private final List<SpeakerTurn> labels = new ArrayList<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long seq = -1;
  private double lastStart = Double.NEGATIVE_INFINITY;
  private double now = Double.NEGATIVE_INFINITY;
  private String status = "";
  private @Nullable Caption caption;

  StreamPanel(double span, boolean color) {
    this.span = span;
    this.palette = new Palette(color);
  }

  void accept(OutputEvent event) {
    // At-least-once delivery repeats events after a failure.
    if (event.seq() <= seq) {
      return;
    }
    seq = event.seq();
    if (event instanceof Label label) {
      if (!label.late()) {
        add(label);
      }
    } else if (event instanceof Turn turn) {
      add(turn);
    } else if (event instanceof Caption latest) {
      caption = latest;
    } else if (event instanceof Merge merge) {
      apply(merge);
    } else if (event instanceof Summary summary) {
      status = summary.reason() == Summary.Reason.END ? "ended" : "ended: " + summary.reason();
      seconds.clear();
      summary.speakers().forEach(speaker -> seconds.put(speaker.name(), speaker.seconds()));
    } else {
      throw new IllegalArgumentException("no way to show " + event.getClass());
    }
  }

  /** A heading, the strip with the present at its right end, the legend, and the last caption. */
  List<String> lines(String stream, int columns) {
    List<SpeakerTurn> shown = new ArrayList<>(turns);
    double settled = turns.isEmpty() ? now - span : turns.get(turns.size() - 1).end();
    labels.stream()
        .filter(label -> label.end() > settled)
        .map(l -> new SpeakerTurn(Math.max(settled, l.start()), l.end(), l.speaker()))
        .forEach(shown::add);
    String strip = palette.strip(shown, now - span, now, columns);
    String right = Text.safe(status) + "  " + (Double.isFinite(now) ? Text.clock(now) : "");
    int left = Math.max(columns / 3, columns - Text.width(right));
    List<String> lines = new ArrayList<>();
    lines.add(Text.fit(Text.fit(stream, left - 1) + " " + right, columns));
    lines.add(strip);
    lines.add(Legend.lines(seconds, name -> name, palette, columns, 1).get(0));
    if (caption != null) {
      lines.add(
          Text.fit(caption.speaker() + ": " + caption.text().replaceAll("\\s+", " "), columns));
    }
    return lines;
  }

  private void add(Label label) {
    if (label.start() < lastStart) {
      turns.clear();
      labels.clear();
    }
    lastStart = label.start();
    // Not the highest end, which may be a wild one.
    now = label.end();
    labels.add(new SpeakerTurn(label.start(), label.end(), label.speaker()));
    labels.removeIf(old -> old.end() < now - span || old.end() > now);
    seconds.putIfAbsent(label.speaker(), 0.0);
    status = "now " + label.speaker();
    if (Double.isFinite(label.confidence())) {
      status += String.format(Locale.ROOT, " (%.0f%%)", 100 * label.confidence());
    }
  }

  private void add(Turn turn) {
    turns.add(new SpeakerTurn(turn.start(), turn.end(), turn.speaker()));
    turns.removeIf(old -> old.end() < now - span || old.end() > now);
    labels.removeIf(label -> label.end() <= turn.end() && turn.end() <= now);
    seconds.merge(turn.speaker(), turn.end() - turn.start(), Double::sum);
    if (seconds.size() > MAX_SPEAKERS) {
      String quietest = Collections.min(seconds.entrySet(), Map.Entry.comparingByValue()).getKey();
      seconds.remove(quietest);
      palette.forget(quietest);
    }
  }

  private void apply(Merge merge) {
    for (List<SpeakerTurn> spans : List.of(turns, labels)) {
      spans.replaceAll(
          turn ->
              turn.speaker().equals(merge.speaker())
                  ? new SpeakerTurn(turn.start(), turn.end(), merge.into())
                  : turn);
    }
    if (caption != null && caption.speaker().equals(merge.speaker())) {
      caption = caption.as(caption.seq(), merge.into());
    }
    palette.rename(merge.speaker(), merge.into());
    seconds.merge(merge.into(), seconds.getOrDefault(merge.speaker(), 0.0), Double::sum);
    seconds.remove(merge.speaker());
  }
}
