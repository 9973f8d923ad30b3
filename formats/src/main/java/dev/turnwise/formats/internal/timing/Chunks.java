package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the audio files that rows name are recordings, or chunks that were cut from one.
 */
public final class Chunks {
  private static final int SAMPLE = 200;

  private final RowFile file;
  private final ItemSink out;
  private @Nullable Boolean found;

  public Chunks(RowFile file, ItemSink out) {
    this.file = file;
    this.out = out;
  }

  /** For a row that names its file. The first such row decides for all. */
  public boolean include(TableRow row) {
    if (found == null) {
      // A pipe cannot be read ahead. There a path is a chunk's if it serves as the row's id.
      found = file.bytes().isLive() ? row.id() != null && row.id().equals(row.audio()) : runOn();
      if (found && row.span() != null) {
        out.note(
            row.place(),
            "the audio files were taken for chunks of one recording, which --stream NAME names; if they are recordings, name them in a field called stream");
      }
    }
    return found;
  }

  /** Whether the first rows each name another file, while their times run on. */
  private boolean runOn() {
    Set<String> names = new HashSet<>();
    double last = Double.NEGATIVE_INFINITY;
    try (Cursor<KeyedRow> rows =
        Cursors.filter(file.rows(), keyed -> keyed.row().fault() == null)) {
      for (KeyedRow keyed; names.size() < SAMPLE && (keyed = rows.next()) != null; ) {
        TableRow row = keyed.row();
        Span span = row.span();
        if (!names.add(row.stream() + "/" + row.audio())
            || (span != null && span.start() <= last)) {
          return false;
        }
        last = span == null ? last : span.start();
      }
    }
    return names.size() > 1;
  }
}
