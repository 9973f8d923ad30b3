package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.table.TableFile;
import dev.turnwise.formats.text.TextFile;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Reads CSV, TSV and other tables of text. */
public final class TableReader implements RowReader {
  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    // A folder's CSV of one column is far likelier to hold scores.
    boolean mayBeVector =
        !file.inFolder() || FileNames.extension(file.location().name()).equals("txt");
    float[] vector =
        mayBeVector ? file.bytes().look(in -> ValueLines.read(TextFile.open(in, file))) : null;
    if (vector != null) {
      return Cursors.over(List.of(KeyedRow.only(file, file.toString(), vector)));
    }
    return rows(file, false);
  }

  @Override
  public Cursor<KeyedRow> skim(RowFile file) {
    return rows(file, true);
  }

  private static Cursor<KeyedRow> rows(RowFile file, boolean skims) {
    AtomicLong index = new AtomicLong();
    return Cursors.map(
        new TableFile(file.text(), file.unitsPerSecond(), skims),
        row -> KeyedRow.of(file, index.getAndIncrement(), row));
  }

  @Override
  public boolean mayBeOneVector() {
    return true;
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
