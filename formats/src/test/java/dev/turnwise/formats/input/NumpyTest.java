package dev.turnwise.formats.input;

import static dev.turnwise.testing.EmbeddingBytes.floats;
import static dev.turnwise.testing.EmbeddingBytes.gzip;
import static dev.turnwise.testing.EmbeddingBytes.npy;
import static dev.turnwise.testing.EmbeddingBytes.npyHeader;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.numpy.NpyArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumpyTest extends InputFixture {
  private static final List<String> IDS = List.of("é-0", "a-1", "b-2", "b-3");
  private static final List<String> ROWS =
      IntStream.range(0, 4).mapToObj(n -> IDS.get(n) + " " + Arrays.toString(row(n))).toList();

  @ParameterizedTest
  @CsvSource({
    "float16,unicode",
    "big-endian,bytes",
    "fortran,unicode",
    "speechbrain,bytes",
    "version3,unicode"
  })
  void readsWhatNumPyWrote(String array, String ids) {
    assertThat(
            rows(
                inputs(NUMPY.resolve(array + ".npy"))
                    .withIds(Location.of(NUMPY.resolve(ids + ".npy")))))
        .isEqualTo(ROWS);
    try (NpyArray whole = NpyArray.open(Location.of(NUMPY.resolve(array + ".npy")).open(), array)) {
      assertThat(whole.toDoubles()).startsWith(0.5, -1.25, 3, 1.5).hasSize(12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ids", "compressed", "by-key"})
  void findsTheEmbeddingsAndIdsOfAnArchive(String name) {
    assertThat(rows(inputs(NUMPY.resolve(name + ".npz")))).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({"columns,s", "pairs,pairs", "pairs-fortran,pairs-fortran"})
  void anArchiveMayBringItsTimes(String name, String stream) {
    assertThat(events(Timing.OWN, NUMPY.resolve(name + ".npz")))
        .containsExactly(
            segment(stream, 0, 0),
            segment(stream, 1, 1),
            segment(stream, 2, 2),
            segment(stream, 3, 3),
            "End " + stream);
  }

  @Test
  void soMayAnArchiveOfOneRow() {
    assertThat(events(Timing.OWN, NUMPY.resolve("one-pair.npz")))
        .containsExactly(segment("one-pair", 0, 0), "End one-pair");
  }

  @Test
  void aNaNRowIsRejectedAndKeepsItsWindow() {
    float[] failed = {Float.NaN, Float.NaN, Float.NaN};
    assertThat(events(WINDOWS, write("my talk.v2.NPY.gz", gzip(npy(row(0), failed, row(2))))))
        .containsExactly(
            segment("my talk.v2", 0, 0),
            "my talk.v2.NPY.gz, row 2 (index 1) not-finite",
            segment("my talk.v2", 2, 2),
            "End my talk.v2");
  }

  @Test
  void readsTheExtremesOfFloat16() {
    byte[] values = {1, 0, -1, 0x7B, 0, (byte) 0xFC, 0, 0x7E};
    assertThat(rows(inputs(write("x.npy", npyHeader("<f2", false, "4,"), values))))
        .containsExactly("x [5.9604645E-8, 65504.0, -Infinity, NaN]");
  }

  @Test
  void turnsAFortranArrayOfManyBlocks() {
    float[][] columns = new float[1024][1100];
    for (int i = 0; i < 1024 * 1100; i++) {
      columns[i % 1024][i / 1024] = i;
    }
    List<float[]> rows = new ArrayList<>();
    inputs(write("x.npy", npyHeader("<f4", true, "1100, 1024"), floats(columns)))
        .rows()
        .drain(row -> rows.add(row.vector()));
    assertThat(rows).hasSize(1100);
    assertThat(IntStream.range(0, 1024 * 1100).filter(i -> rows.get(i / 1024)[i % 1024] != i))
        .isEmpty();
  }

  @Test
  void saysWhatAnArrayHoldsIfNotEmbeddings() {
    assertRefused(() -> rows(inputs(NUMPY.resolve("pickled.npy"))), "pickled", "numpy.stack");
    assertRefused(() -> rows(inputs(NUMPY.resolve("unicode.npy"))), "strings of shape (4,)");
    assertRefused(() -> rows(inputs(NUMPY.resolve("two.npz"))), "train: float64", "embeddings=");
    assertRefused(
        () -> rows(inputs(write("x.npy", npyHeader("<f4", false, "9, 3, 256")))),
        "(9, 3, 256)",
        "reshape");
    assertRefused(() -> rows(inputs(write("x.npy", npy(row(0)), npy(row(1))))), "more data follow");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2000000000000, 256|cut short",
        "2, 2000000000|at most 4096",
        "9000000000000, 9000000000000|damaged",
        "99999999999999999999,|damaged",
        "-1, 3|damaged"
      })
  void aHeaderCannotClaimMemory(String shape, String cause) {
    for (boolean fortran : new boolean[] {false, true}) {
      byte[] header = npyHeader("<f8", fortran, shape);
      assertRefused(() -> rows(inputs(write("x.npy", header))), "x.npy", cause);
      assertRefused(() -> rows(inputs(write("x.npy.gz", gzip(header)))), "x.npy.gz", cause);
    }
    assertRefused(
        () -> Ids.read(Location.of(write("ids.npy", npyHeader("<U500000000", false, shape)))),
        "ids.npy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fortran.npy", "version3.npy", "by-key.npz", "compressed.npz"})
  void aFileThatIsCutAnywhereIsRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(NUMPY.resolve(name));
    // The last bytes of a zip archive hold nothing that is read.
    for (int length = 0; length < whole.length - (name.endsWith("z") ? 18 : 0); length++) {
      Path cut = write(name, Arrays.copyOf(whole, length));
      assertRefused(() -> rows(inputs(cut)), name);
    }
  }
}
