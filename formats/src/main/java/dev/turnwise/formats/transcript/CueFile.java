package dev.turnwise.formats.transcript;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.caption.Spacing;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SRT and WebVTT. Text that a stray blank line has parted from its cue stays in it. */
final class CueFile {
  private static final Pattern TIMES = Pattern.compile("(\\d+:\\S+?)\\s*-+>\\s*(\\S*).*");
  private static final Pattern NO_CUE = Pattern.compile("(WEBVTT|NOTE|STYLE|REGION)(\\s.*)?");

  /** As turnwise, whisperX and the cloud services put it before the text. */
  private static final Pattern SPEAKER =
      Pattern.compile("(?i)^\\[?(spk\\d+|unknown|speaker[ _]?(\\d+|[a-z]))(]:?|:) ");

  private final boolean isVtt;
  private final Transcript transcript;
  private final List<String> lines = new ArrayList<>();
  private double start = Double.NaN;
  private double end;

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
        } else if (text.isEmpty() || text.startsWith("```")) {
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
    if (!Double.isNaN(start)) {
      lines.replaceAll(line -> (isVtt ? Markup.fromVtt(line) : Markup.fromSrt(line)).strip());
      String text = SPEAKER.matcher(Spacing.join(lines)).replaceFirst("");
      transcript.addSegment("", start, end, text, List.of());
    }
    lines.clear();
  }
}
