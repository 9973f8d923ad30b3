package dev.turnwise.testing;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated sound, and files of it. */
public final class Tones {
  public static final int RATE = 16_000;

  private Tones() {}

  public static float[] sine(double hertz, double seconds, int rate) {
    float[] samples = new float[(int) Math.round(seconds * rate)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (0.5 * Math.sin(2 * Math.PI * hertz * i / rate));
    }
    return samples;
  }

  /** What {@link TinyModels} take for a speaker, from 1 to 5: noise, and three beeping tones. */
  public static float[] voice(int speaker, double seconds) {
    float[] samples = silence(seconds);
    Random random = new Random(Objects.hash(speaker, seconds));
    for (int i = 0; i < samples.length; i++) {
      double time = (double) i / RATE;
      double beep = Math.pow(Math.max(0, Math.sin(2 * Math.PI * 4 * time)), 2);
      for (int tone = 0; tone < 3; tone++) {
        double hertz = 500 * Math.pow(1.17, 5 * tone + speaker);
        samples[i] += (float) (0.25 * beep * Math.sin(2 * Math.PI * hertz * time));
      }
      samples[i] += (float) random.nextDouble(-0.2, 0.2);
    }
    return samples;
  }

  public static float[] silence(double seconds) {
    return new float[(int) Math.round(seconds * RATE)];
  }

  /** The speakers in turn: a second of silence, and then five of speech. */
  public static float[] talk(int... speakers) {
    return join(
        IntStream.of(speakers)
            .mapToObj(speaker -> join(silence(1), voice(speaker, 5)))
            .toArray(float[][]::new));
  }

  public static float[] join(float[]... parts) {
    FloatBuffer all = FloatBuffer.allocate(Stream.of(parts).mapToInt(part -> part.length).sum());
    Stream.of(parts).forEach(all::put);
    return all.array();
  }

  /** A 16-bit WAV file of channels that are equally long, with a header of 44 bytes. */
  public static byte[] wav(int rate, float[]... channels) {
    int frame = 2 * channels.length;
    int size = frame * channels[0].length;
    ByteBuffer out = ByteBuffer.allocate(44 + size).order(LITTLE_ENDIAN);
    out.put("RIFF".getBytes(US_ASCII)).putInt(36 + size).put("WAVEfmt ".getBytes(US_ASCII));
    out.putInt(16).putShort((short) 1).putShort((short) channels.length).putInt(rate);
    out.putInt(rate * frame).putShort((short) frame).putShort((short) 16);
    out.put("data".getBytes(US_ASCII)).putInt(size);
    for (int i = 0; i < channels[0].length; i++) {
      for (float[] channel : channels) {
        out.putShort((short) Math.round(channel[i] * 32768));
      }
    }
    return out.array();
  }

  public static Path write(Path file, float[]... channels) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, wav(RATE, channels));
  }

  /** Has ffmpeg make a file from another, with options that are separated by spaces. */
  public static Path convert(Path from, String options, Path to) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("ffmpeg", "-nostdin", "-v", "error", "-i", from.toString()));
    command.addAll(Stream.of(options.split(" ")).filter(word -> !word.isEmpty()).toList());
    command.add("file:" + to);
    needFfmpeg();
    Process ffmpeg = new ProcessBuilder(command).redirectErrorStream(true).start();
    String complaints = new String(ffmpeg.getInputStream().readAllBytes(), UTF_8);
    assertThat(ffmpeg.onExit().join().exitValue()).as(complaints).isZero();
    return to;
  }

  /** Without ffmpeg the test is skipped, or fails where CI=true. */
  public static void needFfmpeg() {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "ffmpeg").canExecute());
    if ("true".equals(System.getenv("CI"))) {
      assertThat(found).as("ffmpeg is on the PATH").isTrue();
    }
    assumeTrue(found, "ffmpeg is not on the PATH");
  }
}
