package dev.turnwise.formats.input;

import static dev.turnwise.testing.EmbeddingBytes.gzip;
import static dev.turnwise.testing.EmbeddingBytes.kaldiHeader;
import static dev.turnwise.testing.EmbeddingBytes.kaldiMatrix;
import static dev.turnwise.testing.EmbeddingBytes.kaldiVector;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.testing.SharedData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KaldiTest extends InputFixture {
  private static final String A = "a [0.5, -1.25, 3.0]";
  private static final String B = "b [1.5, -1.25, 3.0]";

  @Test
  void readsFloatsDoublesAndText() {
    byte[] doubles =
        ByteBuffer.allocate(24)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putDouble(1.5)
            .putDouble(-1.25)
            .putDouble(3)
            .array();
    Path binary = write("x.ark", kaldiVector("a", row(0)), kaldiHeader("b", "DV", 3), doubles);
    Path text =
        write("x.txt", "# note\r\na  [ 0.5 -1.25 3 ]\r\nb\t[\r\n 1.5 -1.25 3 ]".getBytes(UTF_16));
    for (Object input : List.of(binary, "ark:" + binary, "ark,t:" + text, text)) {
      assertThat(rows(inputs(input))).containsExactly(A, B);
    }
    assertThat(rows(inputs(write("y.ARK.gz", gzip(kaldiMatrix("a", row(0))))))).containsExactly(A);
  }

  @Test
  void aCommentMayEndALine() {
    Path text =
        write("x.txt", "a [ 0.5 -1.25 3 ]#sure", "b [ # of [b]", " 1.5 -1.25 3 # [1]", "] # end");
    assertThat(rows(inputs(text))).containsExactly(A, B);
    assertThat(rows(inputs(write("list", "a x.txt:2 # the first")))).containsExactly(A);
    assertThat(rows(inputs(write("x.ark", "a#1 [ 1 2 ] # c")))).containsExactly("a#1 [1.0, 2.0]");
    assertRefused(() -> rows(inputs(write("x.ark", "a [", "1 1.#QNAN", "]"))), "not a number");
  }

  @Test
  void aMatrixIsARecordingOfWindowsEvenWithOneRow() {
    Path binary = write("x.ark", kaldiMatrix("short", row(2)), kaldiMatrix("long", row(0), row(1)));
    Path text =
        write(
            "y.ark", "short  [", " 2.5 -1.25 3 ]", "long  [", " 0.5 -1.25 3", " 1.5 -1.25 3", "]");
    for (Path archive : List.of(binary, text)) {
      assertThat(events(WINDOWS, archive))
          .containsExactly(
              segment("short", 0, 2),
              "End short",
              segment("long", 0, 0),
              segment("long", 1, 1),
              "End long");
    }
  }

  @Test
  void anIndexFindsItsArchiveFromItsFolderTheWorkingFolderOrAfterAMove() {
    Path archive = write("exp/x/my v.ark", kaldiVector("a", row(0)), kaldiVector("b", row(1)));
    Path fromWorkingFolder = Path.of("").toAbsolutePath().relativize(archive);
    for (Object path :
        List.of(archive, "my v.ark", fromWorkingFolder, "exp/x/my v.ark", "/gone/my v.ark")) {
      assertThat(
              rows(
                  inputs(
                      "scp:"
                          + write(
                              "exp/x/list",
                              "b " + path + ":26",
                              "a\t" + path + ":2",
                              "b " + path + ":26"))))
          .containsExactly(B, A, B);
    }
  }

  @Test
  void aBadIndexGetsItsLineAndCause() {
    write("x.ark", kaldiVector("a", row(0)));
    assertRefused(
        () -> rows(inputs(write("x.scp", "a x.ark:2", "b y.ark:2"))),
        "x.scp:2",
        "no archive y.ark");
    assertRefused(() -> rows(inputs(write("x.scp", "a x.ark:3"))), "x.scp:1", "not at a vector");
    assertRefused(
        () -> rows(inputs(write("x.scp", "a x.ark:2", "b x.ark:999"))), "x.scp:2", "cut short");
    assertRefused(() -> rows(inputs(write("x.scp", "a talk.wav"))), "audio files");
  }

  @Test
  void aCommandIsNeverRun() {
    String command = "touch " + folder.resolve("ran") + " |";
    assertRefused(() -> rows(inputs(write("x.scp", "a " + command))), "x.scp:1", "never run");
    assertRefused(() -> rows(inputs("ark:" + command)), "never run");
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @Test
  void aHeaderCannotClaimMemoryOrTime() {
    int huge = Integer.MAX_VALUE;
    assertRefused(
        () -> rows(inputs(write("x.ark", kaldiHeader("a", "DV", huge)))), "key a", "limit is 4096");
    assertRefused(
        () -> rows(inputs(write("x.ark", kaldiHeader("a", "FM", huge, 4096)))), "cut short");
    assertRefused(() -> rows(inputs(write("x.ark", kaldiHeader("a", "FM", huge, 0)))), "damaged");
    assertRefused(() -> rows(inputs(write("x.ark", kaldiHeader("a", "FV", -1)))), "damaged");
  }

  @Test
  void anEntryThatIsCutAnywhereIsRefused() {
    byte[] entry = kaldiMatrix("b", row(0), row(1));
    for (int length = 1; length < entry.length; length++) {
      Path cut = write("x.ark", kaldiVector("a", row(0)), Arrays.copyOf(entry, length));
      assertRefused(() -> rows(inputs(cut)), "x.ark", "key", "cut short");
    }
    assertRefused(
        () -> rows(inputs(write("x.ark", "a [ 1 2", "b [ 1 2 ]"))), "x.ark:1", "never closed");
  }

  @Test
  void kaldisOwnBinaryAndTextVectorsAgree() {
    List<Row> binary = new ArrayList<>();
    List<Row> text = new ArrayList<>();
    inputs(real("vec_b.scp")).rows().drain(binary::add);
    inputs(real("vec_t.scp")).rows().drain(text::add);
    assertThat(binary).hasSize(6).hasSameSizeAs(text);
    assertThat(binary.get(0).vector())
        .hasSize(600)
        .startsWith(new float[] {-2.082804f, -1.047133f}, within(1e-6f));
    for (int i = 0; i < binary.size(); i++) {
      assertThat(text.get(i).id()).isEqualTo(binary.get(i).id());
      assertThat(text.get(i).vector()).containsExactly(binary.get(i).vector(), within(1e-5f));
    }
    assertThat(rows(inputs(real("vec1_b.ark"), real("vec2_b.ark"))))
        .isEqualTo(rows(inputs(real("vec_b.scp"))));
  }

  @ParameterizedTest
  @CsvSource({
    "ali.ark,integer vectors",
    "conf.ark,different lengths",
    "conf.scp,different lengths",
    "conf_ascii.ark,different lengths",
    "feat1_c1.ark,compressed matrices",
    "feat1_b.ark,matrices with 80 columns"
  })
  void saysWhatKaldisOtherArchivesHold(String name, String content) {
    Path archive = real(name);
    assertRefused(() -> events(Timing.OWN, archive), name, content);
  }

  private static Path real(String name) {
    return SharedData.path("data/kaldi/" + name);
  }
}
