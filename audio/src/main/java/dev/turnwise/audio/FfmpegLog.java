package dev.turnwise.audio;

import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What ffmpeg's standard error tells of its input. Nothing that it returns holds an address. */
final class FfmpegLog {
  private static final Pattern LINE = Pattern.compile("(?:\\[[^]]* @ \\w+] )*\\[([a-z]+)] (.*)");
  private static final Pattern DURATION =
      Pattern.compile("  Duration: (\\d+):(\\d+):([\\d.]+)(?:, start: ([\\d.]+))?");
  private static final Pattern TRACK = Pattern.compile(" +Stream #0:\\d+\\S*: (Audio|Video): ");
  private static final Pattern ADDRESS = Pattern.compile("'?\\w+://\\S*'?");
  private static final Pattern LOGIN = Pattern.compile("(?s)\\w+://([^:]*):(.+)@.*");

  private final String input;
  private final CompletableFuture<Double> onset = new CompletableFuture<>();
  private boolean describingInput;
  private boolean opened;
  private int audioTracks;
  private boolean video;
  private double length = Double.NaN;
  private double start;
  private boolean lengthIsGuessed;
  private String error = "";

  FfmpegLog(String input) {
    this.input = input;
  }

  /** Returns when the lines end. Other threads may ask meanwhile. */
  void read(Stream<String> lines) {
    try {
      lines.forEach(this::take);
    } finally {
      onset.complete(0.0);
    }
  }

  /** How long after the file's start its sound begins. Waits until ffmpeg has begun to write. */
  double onset() {
    return onset.join();
  }

  private synchronized void take(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return;
    }
    String text = parts.group(2);
    if (parts.group(1).matches("error|fatal|panic")
        || text.matches("(HTTP error|Packet corrupt).*")) {
      // The first is the cause, and the others follow from it.
      error = error.isEmpty() ? withoutAddresses(text) : error;
    } else if (text.startsWith("Estimating duration from bitrate")) {
      lengthIsGuessed = true;
    } else if (text.startsWith("Input #0")) {
      describingInput = opened = true;
    } else if (text.startsWith("Stream mapping:")) {
      describingInput = false;
    } else if (describingInput) {
      describe(text);
    } else if (text.matches("\\d+\\.\\d+")) {
      onset.complete(Double.valueOf(text));
    } else if (text.startsWith("Output #0")) {
      onset.complete(0.0);
    }
  }

  private void describe(String text) {
    Matcher duration = DURATION.matcher(text);
    Matcher track = TRACK.matcher(text);
    if (duration.lookingAt()) {
      start = duration.group(4) == null ? 0 : Double.parseDouble(duration.group(4));
      length = 0;
      for (int part = 1; part <= 3; part++) {
        length = 60 * length + Double.parseDouble(duration.group(part));
      }
    } else if (track.lookingAt() && track.group(1).equals("Audio")) {
      audioTracks++;
    } else if (track.lookingAt()) {
      video |= !text.contains("(attached pic)");
    }
  }

  /** The seconds that the input states, or that its size suggests; NaN for a live one. */
  synchronized double length() {
    return length;
  }

  /**
   * Sound that is shorter than this has lost its end; NaN if that cannot be told. A film may
   * outlast its sound, and some containers count the time before their start.
   */
  synchronized double leastLength() {
    return error.isEmpty() && (lengthIsGuessed || video) ? Double.NaN : length - start;
  }

  /** Whether the input had a size, and ffmpeg got to its end. */
  synchronized boolean readAllOfItsSize() {
    return lengthIsGuessed && error.isEmpty();
  }

  synchronized boolean lacksAudio() {
    return opened && audioTracks == 0;
  }

  synchronized int audioTracks() {
    return audioTracks;
  }

  /** The first error; empty if there was none. */
  synchronized String error() {
    return error;
  }

  /** Any part of an address may be a secret, and a malformed one is quoted in pieces. */
  private String withoutAddresses(String text) {
    String clean = text.replace(input + ": ", "").replace(input, "the source");
    clean = ADDRESS.matcher(clean).replaceAll("the source");
    Matcher login = LOGIN.matcher(input);
    if (login.matches()) {
      for (String piece : login.group(2).split("[/@:?#]", -1)) {
        clean =
            piece.isEmpty()
                ? clean
                : clean.replaceAll("(?<!\\w)" + Pattern.quote(piece) + "(?!\\w)", "***");
      }
    }
    return clean.strip().replaceFirst("\\.$", "");
  }
}
