package dev.turnwise.cli.evaluation;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.model.annotation.Internal;
import java.io.PrintWriter;
import java.util.List;

/** Tells of what a measurement had to leave out or assume. */
public record Warnings(PrintWriter err) {
  private static final int NAMED = 20;

  public void say(String message) {
    err.println("turnwise: warning: " + Text.line(message));
  }

  /** Says what is no warning. */
  @Internal
  public void tell(String message) {
    err.println("turnwise: " + Text.line(message));
  }

  /** Says nothing if there are none. The first {@code %s} of the message takes their names. */
  void ofRecordings(List<String> recordings, String message) {
    if (!recordings.isEmpty()) {
      say(message.formatted(Text.count(recordings.size(), "recording") + " " + names(recordings)));
    }
  }

  /** Two versions of a recording in one folder would otherwise be scored as one, unnoticed. */
  void ofScattered(Rttm rttm, String side) {
    ofRecordings(
        rttm.scattered(),
        "several files of the " + side + " hold %s: taken together; give one if they are versions");
  }

  static String names(List<String> all) {
    String first = String.join(", ", all.subList(0, Math.min(NAMED, all.size())));
    return "(" + first + (all.size() > NAMED ? ", ...)" : ")");
  }
}
