package dev.turnwise.audio;

import dev.turnwise.model.annotation.Internal;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A recording or a live source, read once as samples at 16 kHz. */
@Internal
public final class Sound implements AutoCloseable {
  static final int RATE = 16_000;

  /** A codec's padding and a container's rounding stay within this many seconds. */
  private static final double LENGTH_SLACK = 1;

  /** How much of a pipe may be read before it is known that ffmpeg must have it. */
  private static final int LOOK_AHEAD = 1 << 20;

  /**
   * Seconds read at once. Long blocks keep each stage in the cache, and short ones the delay low.
   */
  private static final double FILE_BLOCK = 8;

  private static final double LIVE_BLOCK = 0.0625;

  private static final String CUT_OFF_CURE = "what came before is used, but copy it again";

  private final InputStream source;
  private final @Nullable Ffmpeg ffmpeg;
  private final Mixer mixer = new Mixer();
  private @Nullable Wav wav;
  private Resampler[] resamplers = {};

  /** Samples of silence given so far, for a track that begins after its film. */
  private long lead;

  private boolean isFile;
  private boolean ended;
  private boolean endsMidPage;

  private Sound(InputStream source, Wav wav) {
    this.source = source;
    this.ffmpeg = null;
    this.wav = wav;
  }

  private Sound(Ffmpeg ffmpeg) {
    this.source = ffmpeg.output();
    this.ffmpeg = ffmpeg;
  }

  /** A regular file, in which ffmpeg may seek. */
  public static Sound ofFile(Path file) {
    try {
      boolean endsMidPage = OggPages.endMidPage(file);
      Sound sound = open(Files.newInputStream(file), file);
      sound.isFile = true;
      sound.endsMidPage = endsMidPage;
      return sound;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Waits for the pipe's first bytes, and takes it over. */
  public static Sound ofPipe(InputStream pipe) {
    try {
      return open(pipe, null);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Anything that ffmpeg opens. Returns at once, so that a source that hangs can be closed. */
  public static Sound at(String address) {
    return new Sound(Ffmpeg.ofAddress(address));
  }

  private static Sound open(InputStream raw, @Nullable Path file) throws IOException {
    try {
      BufferedInputStream in = new BufferedInputStream(raw);
      in.mark(LOOK_AHEAD);
      if (in.read() < 0) {
        throw new BadSoundException("is empty", "record or copy it again");
      }
      in.reset();
      Wav wav = Wav.open(in);
      if (wav != null) {
        return new Sound(in, wav);
      }
      if (file == null) {
        in.reset();
        return new Sound(Ffmpeg.ofPipe(in));
      }
      raw.close();
      return new Sound(Ffmpeg.ofFile(file));
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  /** The next samples of each channel, or of their mean; null at the end. */
  float @Nullable [][] read(boolean mixed) {
    if (ended) {
      return null;
    }
    Wav decoded = header();
    if (resamplers.length == 0) {
      resamplers = new Resampler[mixed ? 1 : decoded.channels];
      Arrays.setAll(resamplers, channel -> new Resampler(decoded.rate));
    }
    if (ffmpeg != null && lead < Math.round(ffmpeg.log().onset() * RATE)) {
      int count = (int) Math.min(RATE, Math.round(ffmpeg.log().onset() * RATE) - lead);
      lead += count;
      return new float[resamplers.length][count];
    }
    try {
      float[][] block = decoded.read(isFile ? FILE_BLOCK : LIVE_BLOCK);
      ended = block == null;
      float[][] out = new float[resamplers.length][];
      for (int i = 0; i < out.length; i++) {
        out[i] =
            block == null
                ? resamplers[i].flush()
                : resamplers[i].push(mixed ? mixer.mix(block) : block[i]);
      }
      return out;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The seconds read so far. */
  public double position() {
    return wav == null ? 0 : (double) lead / RATE + wav.position();
  }

  /** The seconds that it claims to last; NaN if it does not say, or has not said yet. */
  public double length() {
    return ffmpeg != null ? ffmpeg.log().length() : header().length();
  }

  /** After the end: whether it had a length and came to that, as no broadcast does. */
  public boolean wasWhole() {
    return (length() > 0 && Math.abs(length() - position()) <= LENGTH_SLACK)
        || (ffmpeg != null && ffmpeg.log().readAllOfItsSize());
  }

  /** After the end: throws if that came too soon, and else returns what the user should know. */
  public List<String> checkEnd() {
    List<String> notes = new ArrayList<>();
    if (ffmpeg != null) {
      checkDecoding(ffmpeg, notes);
    } else if (position() < length()) {
      throw cutOff();
    }
    if (mixer.channelsCancel()) {
      notes.add("its channels cancel each other when they are mixed; give --channels split");
    }
    return notes;
  }

  private void checkDecoding(Ffmpeg ffmpeg, List<String> notes) {
    boolean succeeded = ffmpeg.succeeded();
    FfmpegLog log = ffmpeg.log();
    if (position() == 0 && (!succeeded || !log.error().isEmpty())) {
      throw undecodable(log);
    }
    if (position() < log.leastLength() - LENGTH_SLACK) {
      throw cutOff();
    }
    if (!succeeded) {
      throw new BadSoundException(
          "breaks off after %s (%s)".formatted(seconds(position()), reason(log)), CUT_OFF_CURE);
    }
    if (endsMidPage) {
      throw new BadSoundException("is cut off after " + seconds(position()), CUT_OFF_CURE);
    }
    if (!log.error().isEmpty()) {
      notes.add("is damaged or cut off (%s); what could be decoded is used".formatted(log.error()));
    }
    if (log.audioTracks() > 1) {
      notes.add(
          "has %s audio tracks, and the first is used; take out another with ffmpeg -i FILE -map 0:a:1 OUT.wav"
              .formatted(log.audioTracks()));
    }
  }

  /** Any thread may call it. If ffmpeg decodes, a read that is waiting then ends. */
  @Override
  public void close() {
    try {
      (ffmpeg != null ? ffmpeg : source).close();
    } catch (Exception e) {
      throw unreadable(e);
    }
  }

  private Wav header() {
    if (wav == null) {
      Ffmpeg decoder = Objects.requireNonNull(ffmpeg);
      try {
        wav = Wav.open(new BufferedInputStream(source));
      } catch (IOException e) {
        throw unreadable(e);
      }
      if (wav == null) {
        decoder.succeeded();
        throw undecodable(decoder.log());
      }
    }
    return wav;
  }

  private BadSoundException cutOff() {
    return new BadSoundException(
        "is cut off after %s of %s".formatted(seconds(position()), seconds(length())),
        CUT_OFF_CURE);
  }

  private static BadSoundException undecodable(FfmpegLog log) {
    if (log.lacksAudio()) {
      return new BadSoundException("has no audio track", "give a recording with sound");
    }
    return new BadSoundException(
        "gives no sound (" + reason(log) + ")",
        log.error().contains("partial file")
            ? "check that it is whole, and give MP4 or M4A as a file, not through a pipe"
            : "check that it is whole, and that a player plays it");
  }

  private static String reason(FfmpegLog log) {
    return log.error().isEmpty() ? "ffmpeg was stopped" : "ffmpeg: " + log.error();
  }

  private static BadSoundException unreadable(Exception cause) {
    return cause instanceof EOFException
        ? new BadSoundException("is cut off", "copy it again")
        : new BadSoundException(
            "cannot be read (" + cause + ")", "check the path, the permissions and the disk");
  }

  private static String seconds(double value) {
    return String.format(Locale.ROOT, "%.1f s", value);
  }
}
