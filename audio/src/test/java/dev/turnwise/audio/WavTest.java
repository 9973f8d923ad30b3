package dev.turnwise.audio;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.Tones;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** WAV as the JDK alone reads it. */
class WavTest {
  private static final float[] TONE = Tones.sine(440, 1, Sound.RATE);
  private static final int SIZE_AT = 40;

  private final byte[] wav = Tones.wav(Sound.RATE, TONE);
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u8",
        "s16le",
        "s24le",
        "s32le",
        "f32le",
        "f64le",
        "alaw",
        "mulaw",
        "s24le -rf64 always"
      })
  void decodesAsFfmpegDoes(String codec) throws IOException {
    Path sweep = Tones.write(folder.resolve("sweep.wav"), ramp());
    Path coded = Tones.convert(sweep, "-c:a pcm_" + codec, folder.resolve("coded.wav"));
    Path plain = Tones.convert(coded, "-c:a pcm_s16le", folder.resolve("plain.wav"));

    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(coded))) {
      assertThat(Wav.open(in)).as("read without ffmpeg").isNotNull();
    }
    assertThat(Heard.of(coded).samples()).hasSize(1 << 16).isEqualTo(Heard.of(plain).samples());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1000, 1001, 0x7FFFF000, 0x80000000, -1})
  void aSizeThatWasNeverMendedLosesNothing(int size) {
    ByteBuffer.wrap(wav).order(LITTLE_ENDIAN).putInt(SIZE_AT, size);
    assertThat(Heard.of(wav).samples()).containsExactly(TONE, within(1e-4f));
  }

  @Test
  void otherChunksAreNoSound() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(wav, 0, 12);
    out.writeBytes("JUNK\3\0\0\0abc\0".getBytes(US_ASCII));
    out.write(wav, 12, wav.length - 12);
    out.writeBytes("LIST\4\0\0\0INFO".getBytes(US_ASCII));
    assertThat(Heard.of(out.toByteArray()).samples()).containsExactly(TONE, within(1e-4f));
  }

  @Test
  void aCutOffFileGivesWhatItHasAndSaysSo() {
    Heard heard = Heard.of(Arrays.copyOf(wav, 44 + 16_001));

    assertThat(heard.seconds()).isEqualTo(0.5);
    assertThat(heard.fault()).startsWith("is cut off after 0.5 s of 1.0 s; ");
    assertThatThrownBy(() -> Heard.of(Arrays.copyOf(wav, 30)))
        .hasMessageStartingWith("is cut off; ");
    assertThatThrownBy(() -> Heard.of(new byte[0])).hasMessageStartingWith("is empty; ");
  }

  @Test
  void channelsAreMixedOrKeptApart() {
    byte[] stereo = Tones.wav(Sound.RATE, Tones.silence(1), TONE);
    float[][] apart = Heard.of(Sound.ofPipe(new ByteArrayInputStream(stereo)), false).channels();

    assertThat(apart[0]).containsOnly(0);
    assertThat(apart[1]).containsExactly(TONE, within(1e-4f));
    assertThat(Vectors.norm(Heard.of(stereo).samples()))
        .isCloseTo(Vectors.norm(TONE) / 2, within(0.01));
  }

  @Test
  void channelsThatCancelAreMentioned() {
    float[] opposite = new float[TONE.length];
    Vectors.scale(-0.9, TONE, opposite, 0);
    assertThat(Heard.of(Tones.wav(Sound.RATE, TONE, opposite)).notes())
        .singleElement()
        .asString()
        .endsWith("give --channels split");
  }

  @Test
  void aNanBecomesSilence() {
    ByteBuffer data = ByteBuffer.allocate(4).order(LITTLE_ENDIAN).putFloat(Float.NaN);
    assertThat(Encoding.FLOAT_32.decode(data, 0)).isZero();
  }

  @Test
  void anAbsurdRateIsRefused() {
    assertThatThrownBy(() -> Heard.of(Tones.wav(2_000_000_000, TONE)))
        .hasMessageContaining("at 2000000000 Hz; convert it");
  }

  /** Every 16-bit value. */
  private static float[] ramp() {
    float[] ramp = new float[1 << 16];
    IntStream.range(0, ramp.length).forEach(i -> ramp[i] = i / 0x1p15f - 1);
    return ramp;
  }
}
