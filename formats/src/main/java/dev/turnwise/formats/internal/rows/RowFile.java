package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of embeddings, with the reader of its format. Not thread-safe. */
public final class RowFile {
  private final FileBytes bytes;
  private final RowReader reader;
  private final String name;
  private final boolean inFolder;
  private final @Nullable RowIds ids;
  private final double unitsPerSecond;
  private @Nullable RowReader content;
  private @Nullable BadInputException passedOver;

  public RowFile(FileBytes bytes, RowReader reader, String name, boolean inFolder) {
    this(bytes, reader, name, inFolder, null, 1);
  }

  private RowFile(
      FileBytes bytes,
      RowReader reader,
      String name,
      boolean inFolder,
      @Nullable RowIds ids,
      double unitsPerSecond) {
    this.unitsPerSecond = unitsPerSecond;
    this.bytes = bytes;
    this.reader = reader;
    this.name = name;
    this.inFolder = inFolder;
    this.ids = ids;
  }

  /** The rows, faulty ones included; none for a folder's file that holds no embeddings. */
  public Cursor<KeyedRow> rows() {
    // A file that is unfit is refused before any of its rows is used. A pipe is not waited for.
    return rows(bytes.isLive() ? 1 : TimesInVectors.SAMPLE);
  }

  private Cursor<KeyedRow> rows(int readAhead) {
    Cursor<KeyedRow> rows = Cursors.over(List.of());
    try {
      rows = new TimesInVectors(this, content().open(this));
      List<KeyedRow> ahead = new ArrayList<>();
      for (KeyedRow row = rows.next();
          row != null;
          row = ahead.size() < readAhead ? rows.next() : null) {
        ahead.add(row);
      }
      return Cursors.after(ahead, rows);
    } catch (BadInputException e) {
      rows.close();
      if (!inFolder || !NoEmbeddings.caused(e)) {
        throw e;
      }
      passedOver = e;
      return Cursors.over(List.of());
    }
  }

  /** The rows, to check their times; their embeddings may be left out. Not for a pipe. */
  public Cursor<KeyedRow> skim() {
    KeyedRow first = first();
    return first == null || first.row().span() == null ? rows(1) : content().skim(this);
  }

  /** Whether its records are input events, which take no times from elsewhere. Reads its start. */
  public boolean holdsEvents() {
    return content().holdsEvents();
  }

  private RowReader content() {
    content = content == null ? reader.forContent(bytes) : content;
    return content;
  }

  /** The first row of a file that is not a pipe; null if it has none. */
  public @Nullable KeyedRow first() {
    try (Cursor<KeyedRow> rows = rows(1)) {
      return rows.next();
    }
  }

  /** False for a folder's file that holds no embeddings. It may have to be opened to tell. */
  public boolean isUsed() {
    return !inFolder || holdsEvents() || first() != null;
  }

  /** Why the last reading found no embeddings in a folder's file; null if it found some. */
  public @Nullable BadInputException passedOver() {
    return passedOver;
  }

  public TextFile text() {
    return TextFile.open(bytes.open(), location());
  }

  public FileBytes bytes() {
    return bytes;
  }

  public Location location() {
    return bytes.location();
  }

  public RowReader reader() {
    return reader;
  }

  /** The name of the file's stream, and the key of its rows if they have no ids. */
  public String name() {
    return name;
  }

  /** Whether it was found in a folder, and so is passed over if it holds no embeddings. */
  public boolean inFolder() {
    return inFolder;
  }

  @Nullable RowIds ids() {
    return ids;
  }

  public RowFile named(String other) {
    return new RowFile(bytes, reader, other, inFolder, ids, unitsPerSecond);
  }

  public RowFile with(RowIds rowIds) {
    return new RowFile(bytes, reader, name, inFolder, rowIds, unitsPerSecond);
  }

  /** This file, with times of which that many make a second. */
  public RowFile withUnit(double perSecond) {
    return perSecond == unitsPerSecond
        ? this
        : new RowFile(bytes, reader, name, inFolder, ids, perSecond);
  }

  public double unitsPerSecond() {
    return unitsPerSecond;
  }

  @Override
  public String toString() {
    return bytes.toString();
  }
}
