package dev.turnwise.operators;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PatchTest {
  /** With few values, so that much matches by chance. */
  private static byte[] bytes(Random random, int length, int values) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (random.nextInt(40) < values ? random.nextInt(256) : 0);
    }
    return bytes;
  }

  /** In the middle of other bytes, which must not be used. */
  private static Slice amid(byte[] bytes, int margin) {
    byte[] wider = new byte[bytes.length + 2 * margin];
    System.arraycopy(bytes, 0, wider, margin, bytes.length);
    return new Slice(wider, margin, margin + bytes.length);
  }

  private static byte[] checkedPatch(byte[] earlier, byte[] later) {
    byte[] patch = Patch.between(amid(earlier, 30), amid(later, 7));
    assertThat(Patch.apply(patch, earlier.clone())).isEqualTo(later);
    return patch;
  }

  @Property(tries = 2000, seed = "1")
  void aPatchGivesTheLaterBytes(@ForAll long seed) {
    Random random = new Random(seed);
    int values = random.nextInt(41);
    byte[] earlier = bytes(random, random.nextInt(1 << random.nextInt(14)), values);
    ByteArrayOutputStream later = new ByteArrayOutputStream();
    for (int pieces = random.nextInt(8); pieces > 0; pieces--) {
      int from = random.nextInt(earlier.length + 1);
      later.write(earlier, from, random.nextInt(earlier.length - from + 1));
      later.writeBytes(bytes(random, random.nextInt(1 << random.nextInt(14)), values));
    }
    checkedPatch(earlier, later.toByteArray());
    checkedPatch(earlier, Arrays.copyOf(later.toByteArray(), earlier.length));
  }

  @Test
  void whatHasOnlyMovedIsNotWrittenAgain() {
    byte[] earlier = bytes(new Random(1), 20_000, 40);
    ByteArrayOutputStream later = new ByteArrayOutputStream();
    later.write(earlier, 10_001, 9_999);
    later.writeBytes(new byte[] {1, 2, 3});
    later.writeBytes(Arrays.copyOf(earlier, 9_000));
    assertThat(checkedPatch(earlier, later.toByteArray())).hasSizeLessThan(40);
  }
}
