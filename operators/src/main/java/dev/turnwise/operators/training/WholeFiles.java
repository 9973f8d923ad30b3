package dev.turnwise.operators.training;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.EmbeddingFile;
import dev.turnwise.formats.input.Row;
import dev.turnwise.formats.input.Speakers;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One or more files of any format, each read from start to end. */
record WholeFiles(List<EmbeddingFile> files) implements Piece {
  @Override
  public Location file() {
    return files.get(0).location();
  }

  @Override
  public long countRows() {
    AtomicLong count = new AtomicLong();
    files.forEach(file -> file.rows().drain(row -> count.incrementAndGet()));
    return count.get();
  }

  @Override
  public Reader open(Speakers speakers, long firstRow) {
    Iterator<EmbeddingFile> rest = files.iterator();
    return new Reader() {
      private Cursor<Row> rows = rest.next().rows();
      private long index = firstRow;

      @Override
      public boolean next(Sink sink) {
        Row row = rows.next();
        while (row == null && rest.hasNext()) {
          rows.close();
          rows = rest.next().rows();
          row = rows.next();
        }
        if (row != null) {
          sink.accept(speakers.of(row, index++), row.vector(), row.place());
        }
        return row != null;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }
}
