package dev.turnwise.cli.diarize;

import dev.turnwise.cli.internal.transcript.Layout;
import dev.turnwise.cli.internal.transcript.Layouts;
import dev.turnwise.cli.internal.transcript.Subtitles;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code diarize} writes. */
enum Format {
  RTTM(".rttm"),
  JSONL(".jsonl"),
  VTT(".vtt"),
  SRT(".srt"),
  TEXT(".txt"),
  STM(".stm"),
  SEGLST(".json");

  final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  /** By the file's extension, or else text. */
  static Format forWords(@Nullable Path file) {
    String name = String.valueOf(file).toLowerCase(Locale.ROOT);
    return Stream.of(values()).filter(f -> name.endsWith(f.extension)).findFirst().orElse(TEXT);
  }

  boolean isOnlyWords() {
    return this != RTTM && this != JSONL;
  }

  /** For one file of words, which may be that of several recordings. */
  Layout layout(boolean several) {
    return switch (this) {
      case VTT, SRT -> new Subtitles(this == VTT);
      case TEXT -> Layouts.script(several);
      case STM -> Layouts.stm();
      case SEGLST -> Layouts.segLst();
      case RTTM, JSONL -> throw new IllegalStateException(this + " is written event by event");
    };
  }
}
