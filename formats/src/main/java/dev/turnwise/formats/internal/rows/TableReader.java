package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.table.TableFile;
import java.util.concurrent.atomic.AtomicLong;

/** Reads CSV, TSV and other tables of text. */
public final class TableReader implements RowReader {
  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    AtomicLong index = new AtomicLong();
    return Cursors.map(
        new TableFile(file.text()), row -> KeyedRow.of(file, index.getAndIncrement(), row));
  }

  @Override
  public boolean mayHaveTimes() {
    return true;
  }

  @Override
  public String howToAddTimes() {
    return "add start and end columns";
  }
}
