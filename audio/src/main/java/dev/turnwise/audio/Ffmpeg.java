package dev.turnwise.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** An ffmpeg process that decodes the first audio track of anything to WAV, at its own rate. */
final class Ffmpeg implements AutoCloseable {
  /**
   * A filter that only logs the time of its first sample. Asked to pad a late start itself, ffmpeg
   * does so again wherever the rate or the channels change, which shifts all that follows.
   */
  private static final String LOG_ONSET = "asetpts='if(N,PTS,PTS+0*print(T))'";

  private final Process process;
  private final FfmpegLog log;
  private final Thread logReader;

  private Ffmpeg(String input, String... outputOptions) {
    List<String> command = new ArrayList<>();
    command.addAll(List.of("ffmpeg", "-nostdin", "-hide_banner", "-nostats", "-v", "level+info"));
    command.addAll(List.of("-i", input, "-map", "0:a:0", "-map_metadata", "-1"));
    command.addAll(List.of(outputOptions));
    command.addAll(List.of("-c:a", "pcm_f32le", "-f", "wav", "pipe:1"));
    ProcessBuilder builder = new ProcessBuilder(command);
    // This variable makes ffmpeg write its command line, passwords included, to a file.
    builder.environment().remove("FFREPORT");
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    try {
      process = builder.start();
    } catch (IOException e) {
      // Error 2 is "no such file".
      throw String.valueOf(e.getMessage()).matches("(?is).*error(=|: )2\\b.*")
          ? new BadSoundException(
              BadSoundException.NO_FFMPEG,
              "install it with `apt install ffmpeg`, `dnf install ffmpeg-free` or `brew install ffmpeg`")
          : new BadSoundException(
              "ffmpeg does not start (" + e.getMessage() + ")",
              "check it, and the limit on processes");
    }
    log = new FfmpegLog(input);
    logReader = inBackground(() -> log.read(process.errorReader(UTF_8).lines()));
  }

  /** Gaps in the track become silence, so that times are a player's. */
  static Ffmpeg ofFile(Path file) {
    // Without the protocol, a name with a colon would be taken for an address.
    return new Ffmpeg("file:" + file.toAbsolutePath(), "-af", "aresample=async=1," + LOG_ONSET);
  }

  static Ffmpeg ofAddress(String address) {
    return new Ffmpeg(address, "-flush_packets", "1");
  }

  static Ffmpeg ofPipe(InputStream pipe) {
    Ffmpeg ffmpeg = ofAddress("pipe:0");
    inBackground(
        () -> {
          try (OutputStream in = ffmpeg.process.getOutputStream()) {
            byte[] buffer = new byte[1 << 13];
            for (int count = pipe.read(buffer); count >= 0; count = pipe.read(buffer)) {
              in.write(buffer, 0, count);
              in.flush();
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return ffmpeg;
  }

  InputStream output() {
    return process.getInputStream();
  }

  /** What ffmpeg has said so far. */
  FfmpegLog log() {
    return log;
  }

  /** Waits for the process and its last words, and tells whether it ended well. */
  boolean succeeded() {
    try {
      logReader.join();
      return process.waitFor() == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /** Any thread may call it. A read that is waiting then meets the end. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
  }

  private static Thread inBackground(Runnable work) {
    Thread thread = new Thread(work, "ffmpeg-pipe");
    thread.setDaemon(true);
    // A pipe breaks when the process ends, and the process's status tells why.
    thread.setUncaughtExceptionHandler((dead, brokenPipe) -> {});
    thread.start();
    return thread;
  }
}
