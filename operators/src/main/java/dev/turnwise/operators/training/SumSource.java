package dev.turnwise.operators.training;

import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.training.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.assigners.SimpleSplitAssigner;
import org.apache.flink.connector.file.src.enumerate.FileEnumerator;
import org.apache.flink.core.fs.Path;

/** Makes the source that reads a corpus in parallel, and emits sums in place of its embeddings. */
public final class SumSource {
  private SumSource() {}

  /** The sums are of the preprocessed embeddings, and are those that the back-ends need. */
  public static FileSource<Sum> of(
      Corpus corpus, Preprocessing preprocessing, Set<BackendKind> backends) {
    // Flink's own enumerators cut at a file system's blocks, so never a local file, and never
    // group.
    FileEnumerator.Provider pieces = () -> (paths, desiredSplits) -> splits(corpus.catalog());
    return FileSource.forBulkFileFormat(
            new SumFormat(corpus, preprocessing, backends),
            pathOf(corpus.catalog().pieces().get(0)))
        .setFileEnumerator(pieces)
        .setSplitAssigner(SimpleSplitAssigner::new)
        .build();
  }

  /** A split's id is its piece's number. The assigner hands out the last one first. */
  private static List<FileSourceSplit> splits(Catalog catalog) {
    List<FileSourceSplit> splits = new ArrayList<>();
    for (int i = catalog.pieces().size() - 1; i >= 0; i--) {
      splits.add(
          new FileSourceSplit(Integer.toString(i), pathOf(catalog.pieces().get(i)), 0, 0, 0, 0));
    }
    return splits;
  }

  static Path pathOf(Piece piece) {
    return new Path(piece.file().identity());
  }
}
