package dev.turnwise.cli.internal.transcript;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.transcript.Markup;
import dev.turnwise.model.caption.Length;
import dev.turnwise.model.caption.Passage;
import dev.turnwise.model.caption.Spacing;
import dev.turnwise.model.event.OutputEvent.Caption;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** WebVTT or SRT, in cues of one speaker and two lines at most. */
public final class Subtitles implements Layout {
  private static final int LINE = 42;
  private static final Length CUE = new Length(2 * LINE, 7, 1.5);

  private final boolean isVtt;
  private boolean begun;

  public Subtitles(boolean isVtt) {
    this.isVtt = isVtt;
  }

  @Override
  public void write(String recording, List<Caption> captions, Appendable out) throws IOException {
    if (begun) {
      throw new BadInputException(
          recording, "subtitles hold one recording, and this is a second; give -o a folder");
    }
    begin(out);
    long number = 0;
    String before = "";
    for (Caption caption : captions) {
      String text = Paragraph.oneLine(caption.text());
      String speaker = Paragraph.oneLine(caption.speaker());
      Passage whole = new Passage(caption.start(), caption.end(), text, caption.words());
      for (Passage cue : text.isEmpty() ? List.<Passage>of() : CUE.cut(whole)) {
        if (isVtt) {
          out.append(times(cue, '.')).append("<v " + Markup.toVtt(speaker) + ">");
          out.append(String.join("\n", lines(cue.text()).stream().map(Markup::toVtt).toList()));
        } else {
          String said = (speaker.equals(before) ? "" : speaker + ": ") + cue.text();
          out.append(++number + "\n").append(times(cue, ','));
          out.append(String.join("\n", lines(Markup.toSrt(said))));
        }
        out.append("\n\n");
        before = speaker;
      }
    }
  }

  @Override
  public void finish(Appendable out) throws IOException {
    if (!begun) {
      begin(out);
    }
  }

  private void begin(Appendable out) throws IOException {
    out.append(isVtt ? "WEBVTT\n\n" : "");
    begun = true;
  }

  /** Players refuse a negative time, and a cue that lasts no time. */
  private static String times(Passage cue, char point) {
    long start = Math.max(0, Math.round(cue.start() * 1000));
    long end = Math.max(start + 1, Math.round(cue.end() * 1000));
    return time(start, point) + " --> " + time(end, point) + "\n";
  }

  private static String time(long milliseconds, char point) {
    Duration time = Duration.ofMillis(milliseconds);
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d%c%03d",
        time.toHours(),
        time.toMinutesPart(),
        time.toSecondsPart(),
        point,
        time.toMillisPart());
  }

  /** Broken at the space nearest the middle. Where a script needs none, the player wraps. */
  private static List<String> lines(String text) {
    int middle = text.length() / 2;
    int left = text.lastIndexOf(' ', middle);
    int right = text.indexOf(' ', middle);
    int at = left < 0 || (right >= 0 && right - middle < middle - left) ? right : left;
    if (at < 0 || Spacing.columns(text) <= LINE) {
      return List.of(text);
    }
    List<String> two = List.of(text.substring(0, at), text.substring(at + 1));
    // A reader must be able to put the space back.
    return Spacing.joinLines(two).equals(text) ? two : List.of(text);
  }
}
