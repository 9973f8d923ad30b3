package dev.turnwise.cli.internal.transcript;

import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.transcript.Transcript;
import dev.turnwise.formats.transcript.Transcripts;
import dev.turnwise.model.event.InputEvent.Caption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Gives each recording its transcript, and tells the user of those that do not meet or fit. */
public final class Pairing {
  /** Words further than so many seconds from all speech are no part of the recording. */
  private static final double MARGIN = 5;

  /** Recognizers invent a few words in the silence at the end. */
  private static final double MOST_OUTSIDE = 0.1;

  /** Characters a second: several times what a quarrel reaches. */
  private static final double FASTEST = 100;

  private final Transcripts transcripts;
  private final Supplier<Set<String>> streams;
  private final InputProblems problems;
  private int without;
  private String firstWithout = "";
  private boolean anyMet;

  /** One recording's captions, and the file that they are from. */
  record Match(String file, List<Caption> captions) {}

  Pairing(Transcripts transcripts, Supplier<Set<String>> streams, InputProblems problems) {
    this.transcripts = transcripts;
    this.streams = streams;
    this.problems = problems;
  }

  public List<Path> files() {
    return transcripts.files();
  }

  /** How many recordings have a transcript. */
  public int count() {
    return transcripts.count();
  }

  /** With no captions if the stream has no transcript. */
  Match take(String stream) {
    Transcript transcript = transcripts.take(stream, streams);
    if (transcript == null) {
      firstWithout = without++ == 0 ? stream : firstWithout;
      return new Match(stream, List.of());
    }
    anyMet = true;
    return new Match(transcript.file(), transcript.captions(stream));
  }

  /** Says so if the words cannot be those of speech from that start to that end. */
  void checkTimes(Match match, double start, double end) {
    double first = Double.POSITIVE_INFINITY;
    double last = Double.NEGATIVE_INFINITY;
    long characters = 0;
    long outside = 0;
    for (Caption caption : match.captions()) {
      first = Math.min(first, caption.start());
      last = Math.max(last, caption.end());
      characters += caption.text().length();
      double middle = (caption.start() + caption.end()) / 2;
      outside += middle < start - MARGIN || middle > end + MARGIN ? caption.text().length() : 0;
    }
    if (outside > MOST_OUTSIDE * characters
        || characters > FASTEST * (Math.max(0, last - first) + 1)) {
      note(
          match,
          "the words run from %s to %s, but the recording's speech from %s to %s; check that it is this recording's, and that its times are seconds from the same start"
              .formatted(Text.clock(first), Text.clock(last), Text.clock(start), Text.clock(end)));
    }
  }

  void note(Match match, String message) {
    problems.eventOf(new Item.Note(match.file(), message));
  }

  /**
   * Tells of what has not met. Throws if nothing has, so that no result replaces an earlier one.
   */
  void finish() {
    Map<Transcript, String> unused = transcripts.unused();
    String lacking = "'%s' has no transcript%s".formatted(firstWithout, nor(without));
    if (!unused.isEmpty()) {
      Map.Entry<Transcript, String> first = unused.entrySet().iterator().next();
      String message =
          "'%s' has met no recording with speech%s; %s"
              .formatted(
                  first.getValue(),
                  nor(unused.size()),
                  without == 0
                      ? "add its recording, or leave it out"
                      : lacking + ", so give each recording one transcript, under its name");
      if (!anyMet) {
        throw new BadInputException(first.getKey().file(), message);
      }
      problems.fail(first.getKey().file() + ": " + message);
    } else if (count() > 0 && without > 0) {
      problems.say(lacking);
    }
  }

  private static String nor(int count) {
    return count == 1 ? "" : " (nor " + Text.count(count - 1, "other") + ")";
  }
}
