package dev.turnwise.operators.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.testing.EmbeddingBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That each task has its share of the work, and that the pieces hold every row once, in order. */
class CatalogTest {
  private static final int ROWS = 1001;
  private static final int DIMENSION = 64;

  @TempDir Path folder;

  @Test
  void cutsAnArray() throws IOException {
    Path array =
        Files.write(
            folder.resolve("x.npy"),
            EmbeddingBytes.npy(
                IntStream.range(0, ROWS).mapToObj(CatalogTest::row).toArray(float[][]::new)));
    Path labels =
        Files.write(
            folder.resolve("labels"), IntStream.range(0, ROWS).mapToObj(row -> "s" + row).toList());

    assertShared(corpus(array, labels.toString()));
  }

  @Test
  void cutsAnIndex() throws IOException {
    List<String> lines = new ArrayList<>();
    try (var archive = Files.newOutputStream(folder.resolve("x.ark"))) {
      int size = 0;
      for (int row = 0; row < ROWS; row++) {
        String key = "s" + row + "-a";
        byte[] entry = EmbeddingBytes.kaldiVector(key, row(row));
        lines.add(key + " x.ark:" + (size + key.length() + 1));
        archive.write(entry);
        size += entry.length;
      }
    }

    assertShared(
        corpus(Files.writeString(folder.resolve("x.scp"), String.join("\r\n", lines)), null));
  }

  @Test
  void groupsSmallFiles() throws IOException {
    for (int row = 0; row < ROWS; row++) {
      Files.write(folder.resolve("s" + row + "-a.npy"), EmbeddingBytes.npy(row(row)));
    }

    assertShared(corpus(folder, null));
  }

  @Test
  void isLoadedOnceInAProcess() throws Exception {
    Corpus corpus =
        corpus(Files.write(folder.resolve("s-a.npy"), EmbeddingBytes.npy(row(0))), null);

    assertThat(corpus.catalog()).isSameAs(InstantiationUtil.clone(corpus).catalog());
  }

  private Corpus corpus(Path input, String speakers) {
    return new Corpus(List.of(input.toString()), speakers, null, Locator.onCluster(), 2);
  }

  private static void assertShared(Corpus corpus) {
    Catalog catalog = corpus.catalog();
    List<String> read = new ArrayList<>();
    for (int piece = 0; piece < catalog.pieces().size(); piece++) {
      try (Piece.Reader rows = catalog.open(piece)) {
        while (rows.next(
            (speaker, embedding, place) -> read.add(speaker + " " + (int) embedding[0]))) {
          assertThat(read).hasSizeLessThanOrEqualTo(ROWS);
        }
      }
    }
    assertThat(read)
        .isEqualTo(IntStream.range(0, ROWS).mapToObj(row -> "s" + row + " " + row).toList());
    assertThat(catalog.pieces()).hasSizeBetween(8, 16);
  }

  private static float[] row(int number) {
    float[] row = new float[DIMENSION];
    row[0] = number;
    row[1] = 1;
    return row;
  }
}
