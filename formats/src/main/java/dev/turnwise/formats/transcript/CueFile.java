package dev.turnwise.formats.transcript;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Seconds;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.caption.Spacing;
import dev.turnwise.model.event.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SRT and WebVTT. Text that a stray blank line has parted from its cue stays in it. */
final class CueFile {
  private static final Pattern TIMES =
      Pattern.compile("(\\d{1,9}:\\d\\d?[:.,][\\w:.,]{1,15})\\s*[-–—]{1,3}>\\s*(\\S*).*");
  private static final Pattern WORD_TIME =
      Pattern.compile("<((?:\\d{1,9}:)?[0-5]\\d:[0-5]\\d\\.\\d{3})>");
  private static final Pattern NO_CUE = Pattern.compile("(WEBVTT|NOTE|STYLE|REGION)(\\s.*)?");

  /** As turnwise, whisperX and the cloud services put it before the text. */
  private static final Pattern SPEAKER =
      Pattern.compile("^\\[?(spk\\d+|unknown|(?i:speaker)[ _]?(\\d+|[A-Z]))(]:?|:) ");

  private final boolean isVtt;
  private final Transcript transcript;
  private final List<String> lines = new ArrayList<>();
  private double start = Double.NaN;
  private double end;

  /** Captions that time their words roll, as YouTube's do: each cue shows the last line again. */
  private boolean rolls;

  private String lastLine = "";

  CueFile(boolean isVtt, Transcript transcript) {
    this.isVtt = isVtt;
    this.transcript = transcript;
  }

  void read(TextFile file) {
    try (file) {
      int inBlock = 0;
      boolean skipping = false;
      for (Line line; (line = file.nextVerbatim()) != null; ) {
        String text = Line.trim(line.text());
        Matcher times = TIMES.matcher(text);
        if (times.matches()) {
          if (!skipping && inBlock > 0 && isCueName(inBlock)) {
            lines.remove(lines.size() - 1);
          }
          finishCue();
          start = NistFile.time(line, times.group(1));
          end = NistFile.time(line, times.group(2));
          if (end < start) {
            throw line.error("the cue ends before it starts; mend its times");
          }
          skipping = false;
          inBlock = 1;
        } else if (text.isEmpty() || text.matches("```\\w*")) {
          skipping = false;
          inBlock = 0;
        } else {
          skipping |= inBlock++ == 0 && isVtt && NO_CUE.matcher(text).matches();
          if (!skipping) {
            lines.add(text);
          }
        }
      }
      finishCue();
    }
  }

  /** Whether the last line, which times follow, names their cue. */
  private boolean isCueName(int inBlock) {
    return !lines.isEmpty() && (isVtt ? inBlock == 1 : lines.get(lines.size() - 1).matches("\\d+"));
  }

  private void finishCue() {
    rolls |= isVtt && lines.stream().anyMatch(line -> WORD_TIME.matcher(line).find());
    if (rolls
        && !lines.isEmpty()
        && Markup.fromVtt(lines.get(0)).equals(lastLine)
        && !WORD_TIME.matcher(lines.get(0)).find()) {
      lines.remove(0);
    }
    if (!Double.isNaN(start) && !lines.isEmpty()) {
      lastLine = Markup.fromVtt(lines.get(lines.size() - 1));
      String text = Spacing.joinLines(lines.stream().map(this::spoken).toList());
      transcript.addSegment("", start, end, text, timedWords());
    }
    lines.clear();
  }

  private String spoken(String line) {
    String text = (isVtt ? Markup.fromVtt(line) : Markup.fromSrt(line)).strip();
    boolean hasVoice = isVtt && lines.get(0).startsWith("<v");
    return hasVoice ? text : SPEAKER.matcher(text).replaceFirst("");
  }

  /** None, unless the cue has times between them. */
  private List<Word> timedWords() {
    String cue = String.join(" ", lines);
    List<Word> words = new ArrayList<>();
    double since = start;
    int from = 0;
    for (Matcher time = WORD_TIME.matcher(cue); isVtt && time.find(); from = time.end()) {
      double until = Math.max(since, Seconds.parse(time.group(1)));
      words.add(new Word(since, until, Markup.fromVtt(cue.substring(from, time.start()))));
      since = until;
    }
    if (from > 0) {
      words.add(new Word(since, Math.max(since, end), Markup.fromVtt(cue.substring(from))));
    }
    words.removeIf(word -> word.text().isBlank());
    return words;
  }
}
