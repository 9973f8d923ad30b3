package dev.turnwise.audio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.testing.Tones;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that came of a sound. */
record Heard(float[][] channels, List<String> notes, String fault) {
  static Heard of(Path file) {
    return of(Sound.ofFile(file), true);
  }

  static Heard of(byte[] piped) {
    return of(Sound.ofPipe(new ByteArrayInputStream(piped)), true);
  }

  static Heard of(Sound sound, boolean mixed) {
    List<float[][]> blocks = new ArrayList<>();
    List<String> notes = List.of();
    String fault = "";
    try (sound) {
      for (float[][] block; (block = sound.read(mixed)) != null; ) {
        blocks.add(block);
      }
      notes = sound.checkEnd();
    } catch (BadSoundException e) {
      fault = e.getMessage();
    }
    float[][] channels = new float[blocks.isEmpty() ? 0 : blocks.get(0).length][];
    Arrays.setAll(
        channels, i -> Tones.join(blocks.stream().map(block -> block[i]).toArray(float[][]::new)));
    return new Heard(channels, notes, fault);
  }

  /** Of a sound about which there is nothing to say. */
  float[] samples() {
    assertThat(fault).isEmpty();
    assertThat(notes).isEmpty();
    return channels[0];
  }

  double seconds() {
    return (double) channels[0].length / Sound.RATE;
  }
}
