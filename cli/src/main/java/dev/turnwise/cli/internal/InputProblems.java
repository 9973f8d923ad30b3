package dev.turnwise.cli.internal;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.Rejection;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the user of the first rejected records and notes of each kind, and counts the rest. */
public final class InputProblems {
  private static final int SHOWN = 5;

  /** Notes are of one kind if they agree up to the first number or quoted name. */
  private static final Pattern PARTICULARS = Pattern.compile("[\\d\"].*");

  private final PrintWriter err;
  private final Map<String, Notes> notes = new LinkedHashMap<>();
  private final Map<Rejection, Long> rejected = new EnumMap<>(Rejection.class);
  private long failed;
  private boolean incomplete;

  private record Notes(Item.Note last, long count) {}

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
      long count = rejected.merge(reason, 1L, Long::sum);
      if (count <= SHOWN) {
        say(item.place() + ": " + record.fault().getMessage() + " [" + reason.code() + "]");
      } else if (count == SHOWN + 1) {
        say("further records that are rejected as " + reason.code() + " are only counted");
      }
    } else if (item instanceof Item.Note note) {
      String kind = PARTICULARS.matcher(note.message()).replaceFirst("");
      long count = notes.getOrDefault(kind, new Notes(note, 0)).count + 1;
      notes.put(kind, new Notes(note, count));
      if (count <= SHOWN) {
        say(item.place() + ": " + note.message());
      }
    } else if (item instanceof Item.Failed failure) {
      failed++;
      if (failure.message() != null) {
        say(item.place() + ": " + failure.message());
      }
    }
    return null;
  }

  /** Prints the counts, and returns the exit status: 1 if a record or a recording was bad. */
  public int finish() {
    for (Notes kind : notes.values()) {
      if (kind.count > SHOWN) {
        say(
            "%s like this: %s: %s"
                .formatted(
                    Text.count(kind.count - SHOWN, "more note"),
                    kind.last.place(),
                    kind.last.message()));
      }
    }
    if (failed > 0) {
      say(
          "left out all or part of "
              + Text.count(failed, "recording")
              + ", and went on with the rest");
    }
    if (rejected.isEmpty()) {
      return failed > 0 || incomplete ? 1 : 0;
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

  /** Says what was left out, for which the exit status is 1. */
  public void fail(String message) {
    incomplete = true;
    say(message);
  }

  public void say(String message) {
    err.println("turnwise: " + Text.line(message));
  }
}
