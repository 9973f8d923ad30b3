package dev.turnwise.cli.watch;

import static java.util.stream.Collectors.joining;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An event as fields between tabs, for {@code grep} and {@code cut}. No field holds a tab. */
public final class EventLine {
  private EventLine() {}

  public static String of(OutputEvent event) {
    List<String> fields = new ArrayList<>(List.of(event.stream()));
    if (event instanceof Label label) {
      fields.addAll(List.of("label", number(label.start()), number(label.end()), label.speaker()));
      fields.add(number(Double.isNaN(label.confidence()) ? label.score() : label.confidence()));
    } else if (event instanceof Turn turn) {
      fields.addAll(List.of("turn", number(turn.start()), number(turn.end()), turn.speaker()));
    } else if (event instanceof Caption caption) {
      fields.addAll(List.of("caption", number(caption.start()), number(caption.end())));
      fields.addAll(List.of(caption.speaker(), caption.text()));
    } else if (event instanceof Merge merge) {
      fields.addAll(List.of("merge", merge.speaker(), merge.into()));
    } else if (event instanceof Summary summary) {
      fields.addAll(List.of("summary", summary.reason().toString()));
      summary.speakers().forEach(s -> fields.addAll(List.of(s.name(), number(s.seconds()))));
    } else {
      throw new IllegalArgumentException("no line for " + event.getClass());
    }
    return fields.stream().map(Text::safe).collect(joining("\t"));
  }

  private static String number(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "-";
  }
}
