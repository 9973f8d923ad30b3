package dev.turnwise.cli.watch;

import dev.turnwise.cli.terminal.Terminal.Size;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.event.OutputEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A screenful of streams: the live ones by name, then those that ended last. */
public final class Board implements Consumer<OutputEvent> {
  private static final int MAX_ENDED = 100;

  private final double span;
  private final boolean color;
  private final Map<String, StreamPanel> live = new TreeMap<>();
  private final Deque<Map.Entry<String, StreamPanel>> ended = new ArrayDeque<>();

  /** Shows each stream's last {@code span} seconds. */
  public Board(double span, boolean color) {
    this.span = span;
    this.color = color;
  }

  @Override
  public void accept(OutputEvent event) {
    String stream = event.stream();
    StreamPanel panel = live.get(stream);
    if (panel == null || event.seq() == 0) {
      panel = new StreamPanel(span, color);
      live.put(stream, panel);
      ended.removeIf(old -> old.getKey().equals(stream));
    }
    panel.accept(event);
    if (event instanceof OutputEvent.Summary) {
      live.remove(stream);
      ended.addFirst(Map.entry(stream, panel));
      if (ended.size() > MAX_ENDED) {
        ended.removeLast();
      }
    }
  }

  /** No more lines than the window has, and none wider. */
  public List<String> lines(String status, Size window) {
    int columns = Math.max(1, window.columns() - 1);
    int hidden = live.size() + ended.size();
    List<String> lines = new ArrayList<>();
    String heading = "%s · %s live · last %s".formatted(status, live.size(), Text.clock(span));
    lines.add(Text.fit(heading, columns));
    for (var panel : Stream.concat(live.entrySet().stream(), ended.stream()).toList()) {
      List<String> rows = panel.getValue().lines(panel.getKey(), columns);
      // A blank line before it, and one at the bottom for those that are hidden.
      if (lines.size() + rows.size() + 2 > window.rows()) {
        break;
      }
      lines.add("");
      lines.addAll(rows);
      hidden--;
    }
    if (hidden > 0) {
      lines.add(Text.fit(Text.count(hidden, "more stream") + "; choose with --stream", columns));
    } else if (live.isEmpty() && ended.isEmpty()) {
      lines.add(Text.fit("No labels yet. Send some embeddings with: turnwise produce", columns));
    }
    return lines;
  }
}
