package dev.turnwise.formats.event;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisreadBytesTest {
  private static final String SEGMENT = "{\"start\": 0, \"end\": 1, \"embedding\": \"%s\"}";

  @Property(seed = "1", tries = 300)
  void bigEndianAndFloat64AreNamed(
      @ForAll long seed, @ForAll @IntRange(min = 64, max = 512) int length) {
    double[] values = gaussian(new Random(seed), length, 0.06);
    assertThatThrownBy(() -> decode(bigEndian(values))).hasMessageContaining("big-endian");
    assertThatThrownBy(() -> decode(float64(values))).hasMessageContaining("float64");

    for (int i = 0; i < length; i++) {
      values[i] = (float) values[i];
    }
    assertThatThrownBy(() -> decode(float64(values))).hasMessageContaining("float64");
    for (int i = 0; i < length; i++) {
      values[i] = Math.round(values[i] * 500);
    }
    assertThatThrownBy(() -> decode(bigEndian(values))).hasMessageContaining("big-endian");
  }

  @Property(seed = "1", tries = 2000)
  void aVectorOfAnyScalePassesWithAnyNumberOfSpikes(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 256) int length,
      @ForAll @IntRange(min = -36, max = 36) int exponent) {
    Random random = new Random(seed);
    float[] vector = new float[length];
    int spikes = random.nextInt(length + 1);
    for (int i = 0; i < length; i++) {
      vector[i] = (float) (random.nextGaussian() * (i < spikes ? Math.pow(10, exponent) : 1));
    }
    assertThat(MisreadBytes.checked("embedding", vector)).isSameAs(vector);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.csv   | start,end,embedding¶0,1,%s
          a.json  | [{"onset": 0, "stop": 1, "xvector": "%s"}]
          a.jsonl | {"type": "enroll", "speaker": "Ada", "voice": "%s"}
          """)
  void filesAreToldToo(String name, String text, @TempDir Path folder) throws IOException {
    String vector = base64(bigEndian(gaussian(new Random(1), 192, 20)));
    Path file = Files.writeString(folder.resolve(name), text.replace('¶', '\n').formatted(vector));
    List<Item> items = new ArrayList<>();
    new EventReader(Inputs.list(List.of(file.toString())), new Timing(null, null), null, null)
        .drain(items::add);
    assertThat(items.toString()).contains("seems to be big-endian");
  }

  private static double[] gaussian(Random random, int length, double scale) {
    return random.doubles(length).map(unused -> scale * random.nextGaussian()).toArray();
  }

  private static ByteBuffer bigEndian(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(BIG_ENDIAN);
    for (double value : values) {
      bytes.putFloat((float) value);
    }
    return bytes;
  }

  private static ByteBuffer float64(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    return bytes;
  }

  private static String base64(ByteBuffer bytes) {
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  private static void decode(ByteBuffer bytes) {
    new EventDecoder().decode(new byte[] {'s'}, SEGMENT.formatted(base64(bytes)).getBytes(UTF_8));
  }
}
