package dev.turnwise.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.testing.Tones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything that is not plain WAV. */
class FfmpegTest {
  private static final String PICTURE = "-f lavfi -i color=s=16x16:r=2:d=";

  @TempDir private Path folder;
  private Path talk;

  @BeforeEach
  void writeTwelveSeconds() throws IOException {
    talk = Tones.write(folder.resolve("talk.wav"), Tones.talk(1, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp3, -ar 44100 -ac 2",
    "a.m4a, -ar 44100",
    "a.opus, ''",
    "a.flac, ''",
    "a.aiff, ''",
    "a.wav, -c:a adpcm_ms",
    "-y a:b %d.ogg, ''",
    "a.mkv, " + PICTURE + "20",
    "a.mka, -output_ts_offset 5000"
  })
  void soundKeepsItsPlaceInTime(String name, String options) throws IOException {
    float[] samples = Heard.of(Tones.convert(talk, options, folder.resolve(name))).samples();

    assertThat(samples.length / 16e3).isCloseTo(12, within(0.1));
    assertThat(onset(samples)).isCloseTo(1, within(0.03));
  }

  @Test
  void aTrackThatBeginsLateIsOnTheFilmsClock() throws IOException {
    Path film =
        Tones.convert(
            talk, PICTURE + "15 -af asetpts=PTS+3/TB -c:a flac", folder.resolve("late.mkv"));
    assertThat(onset(Heard.of(film).samples())).isCloseTo(4, within(0.03));
  }

  @Test
  void aChangeOfChannelsShiftsNothing() throws IOException {
    Path both = Tones.convert(talk, "-ar 48000 -ac 2", folder.resolve("both.ac3"));
    Path surround = Tones.convert(talk, "-ar 48000 -ac 6", folder.resolve("surround.ac3"));
    Files.write(both, Files.readAllBytes(surround), StandardOpenOption.APPEND);
    assertThat(Heard.of(both).seconds()).isCloseTo(24, within(0.1));
  }

  @Test
  void aToneAbove8kHzIsGone() throws IOException {
    Path high =
        Files.write(folder.resolve("high.wav"), Tones.wav(44_100, Tones.sine(8200, 1, 44_100)));
    float[] samples = Heard.of(Tones.convert(high, "", folder.resolve("high.flac"))).samples();
    assertThat(Arrays.copyOfRange(samples, 400, 15_600))
        .containsExactly(new float[15_200], within(2e-4f));
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp3, ''",
    "a.opus, ''",
    "a.flac, ''",
    "a.m4a, -movflags +faststart",
    "a.mkv, " + PICTURE + "12"
  })
  void aCutOffFileGivesWhatItHasAndSaysSo(String name, String options) throws IOException {
    Heard heard = Heard.of(halve(Tones.convert(talk, options, folder.resolve(name))));

    assertThat(heard.seconds()).isBetween(3.0, 8.0);
    assertThat(heard.fault()).matches("is cut off after \\d.\\d s( of 12.\\d s)?; .*");
  }

  @Test
  void whatHasNoSoundSaysWhy() throws IOException {
    Path film = Tones.convert(talk, PICTURE + "1 -an", folder.resolve("mute.mp4"));
    Path m4a = Tones.convert(talk, "-ar 44100", folder.resolve("a.m4a"));
    Path text = Files.writeString(folder.resolve("page.mp3"), "<html>Not found</html>");

    assertThat(Heard.of(film).fault()).startsWith("has no audio track; ");
    assertThat(Heard.of(Files.readAllBytes(m4a)).fault()).endsWith("not through a pipe");
    assertThat(Heard.of(halve(m4a)).fault())
        .contains("moov atom not found", "check that it is whole");
    assertThat(Heard.of(text).fault()).startsWith("gives no sound (ffmpeg: ");
  }

  @Test
  void aPipeIsDecoded() throws IOException {
    Path flac = Tones.convert(talk, "", folder.resolve("a.flac"));
    assertThat(Heard.of(Files.readAllBytes(flac)).samples()).isEqualTo(Heard.of(talk).samples());
  }

  @Test
  void aSecondTrackIsMentioned() throws IOException {
    Heard heard = Heard.of(Tones.convert(talk, "-map 0 -map 0", folder.resolve("two.mka")));
    assertThat(heard.notes()).singleElement().asString().startsWith("has 2 audio tracks");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[error] http://ann:s3c/r et@radio/live?key=t0ken: Connection refused",
        "[hls @ 0x55d0] [error] Error when loading first segment 'http://radio/1.ts?key=t0ken'",
        "[tcp @ 0x55d0] [error] Failed to resolve hostname s3c: Name or service not known"
      })
  void noSecretIsRepeated(String line) {
    FfmpegLog log = new FfmpegLog("http://ann:s3c/r et@radio/live?key=t0ken");
    log.read(Stream.of(line));
    assertThat(log.error()).isNotEmpty().doesNotContain("s3c", "t0ken", "et@");
  }

  private static Path halve(Path file) throws IOException {
    return Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
  }

  private static double onset(float[] samples) {
    return IntStream.range(0, samples.length)
            .filter(i -> Math.abs(samples[i]) > 0.1)
            .findFirst()
            .orElseThrow()
        / 16e3;
  }
}
