package dev.turnwise.operators.training;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.training.Accumulator;
import dev.turnwise.model.training.Sum;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.reader.BulkFormat;
import org.apache.flink.connector.file.src.util.IteratorResultIterator;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/**
 * Sums up a split's rows in the thread that reads them, while they are in the processor's cache. No
 * embedding ever becomes a record.
 */
record SumFormat(Corpus corpus, Preprocessing preprocessing, Set<BackendKind> backends)
    implements BulkFormat<Sum, FileSourceSplit> {
  /** A file that cannot be cut still shows progress, and can be cancelled, this often. */
  private static final int BATCH_ROWS = 1 << 17;

  SumFormat {
    backends = Set.copyOf(backends);
  }

  @Override
  public Reader<Sum> createReader(Configuration config, FileSourceSplit split) {
    return failingForGood(
        () -> {
          Catalog catalog = corpus.catalog();
          int piece = Integer.parseInt(split.splitId());
          if (piece >= catalog.pieces().size()
              || !SumSource.pathOf(catalog.pieces().get(piece))
                  .getName()
                  .equals(split.path().getName())) {
            throw new BadInputException(
                split.path(),
                "a TaskManager finds other files than the JobManager; give paths that are the same on every node, and leave them alone while the job runs");
          }
          return new SumReader(catalog, catalog.open(piece));
        });
  }

  @Override
  public Reader<Sum> restoreReader(Configuration config, FileSourceSplit split) {
    throw new UnsupportedOperationException(
        "a batch job takes no checkpoints: it reads a split again");
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public TypeInformation<Sum> getProducedType() {
    return TypeInformation.of(Sum.class);
  }

  /** Bad input would be as bad after a restart. */
  private static <T extends @Nullable Object> T failingForGood(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new SuppressRestartsException(e);
    }
  }

  private final class SumReader implements Reader<Sum> {
    private final Catalog catalog;
    private final Piece.Reader rows;
    private boolean more = true;

    SumReader(Catalog catalog, Piece.Reader rows) {
      this.catalog = catalog;
      this.rows = rows;
    }

    @Override
    public @Nullable RecordIterator<Sum> readBatch() {
      return more ? failingForGood(this::sumBatch) : null;
    }

    private RecordIterator<Sum> sumBatch() {
      Accumulator accumulator = new Accumulator(catalog.dimension(), backends);
      boolean onlyScaled = preprocessing.equals(Preprocessing.UNIT_LENGTH);
      Piece.Sink sink =
          (speaker, embedding, place) -> {
            catalog.checkShape(speaker, embedding, place);
            // The usual row is checked, scaled and added at one go.
            if (!(onlyScaled && accumulator.addDirection(speaker, embedding))) {
              Catalog.checkValues(embedding, place);
              accumulator.add(speaker, preprocessing.apply(embedding, embedding));
            }
          };
      for (int i = 0; i < BATCH_ROWS && more; i++) {
        more = rows.next(sink);
      }
      return new IteratorResultIterator<>(accumulator.sums().iterator(), 0, 0);
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
