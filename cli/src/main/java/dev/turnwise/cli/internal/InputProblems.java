package dev.turnwise.cli.internal;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.Rejection;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the user of rejected records and notes as they come, and sums them up at the end. */
public final class InputProblems {
  private final PrintWriter err;
  private final Map<Rejection, Long> rejected = new EnumMap<>(Rejection.class);

  public InputProblems(PrintWriter err) {
    this.err = err;
  }

  /** The item's event; or null, when the item has been reported in its place. */
  public @Nullable InputEvent eventOf(Item item) {
    if (item instanceof Item.Event event) {
      return event.event();
    }
    if (item instanceof Item.Rejected record) {
      Rejection reason = record.fault().reason();
      rejected.merge(reason, 1L, Long::sum);
      say(item.place() + ": " + record.fault().getMessage() + " [" + reason.code() + "]");
    } else if (item instanceof Item.Note note) {
      say(item.place() + ": " + note.message());
    }
    return null;
  }

  /** Prints the counts, and returns the exit status: 1 if a record was rejected. */
  public int finish() {
    if (rejected.isEmpty()) {
      return 0;
    }
    long total = rejected.values().stream().mapToLong(Long::longValue).sum();
    String reasons =
        rejected.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().code())
            .collect(Collectors.joining(", "));
    say(
        "rejected "
            + Text.count(total, "record")
            + " ("
            + reasons
            + "), and went on with the rest");
    return 1;
  }

  public void say(String message) {
    err.println("turnwise: " + Text.line(message));
  }
}
