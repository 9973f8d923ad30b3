package dev.turnwise.formats.input;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.RowIds;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.text.Line;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ids of rows: reading a list of them, and finding one as another file spells it.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class Ids {
  private static final List<String> EXTENSIONS =
      List.of(".wav", ".flac", ".m4a", ".mp3", ".sph", ".ogg", ".opus", ".npy");

  private Ids() {}

  /** One id for each row: an array of strings, or text with one on each line or first on it. */
  public static List<String> read(Location file) {
    List<String> ids = new ArrayList<>();
    of(new FileBytes(file)).open().get().drain(ids::add);
    return ids;
  }

  static RowIds of(FileBytes file) {
    NameList list = new NameList(file, Column.ID);
    long count = 0;
    boolean spaced = list.isArray();
    try (Cursor<Line> lines = list.lines()) {
      String previous = null;
      for (Line line = lines.next(); line != null; line = lines.next()) {
        // Ids are unique, so if two lines start with the same word, the whole line is the id.
        String first = spaced ? null : firstField(line);
        spaced |= first != null && first.equals(previous);
        previous = first;
        count++;
      }
    }
    boolean whole = spaced;
    return new RowIds(
        file,
        count,
        () -> Cursors.map(list.lines(), line -> whole ? line.text() : firstField(line)));
  }

  /** Up to the first tab or, if there is none, the first space. */
  static String firstField(Line line) {
    int tab = line.text().indexOf('\t');
    List<String> fields =
        tab > 0 ? List.of(Line.trim(line.text().substring(0, tab))) : line.fields();
    return fields.isEmpty() ? "" : fields.get(0);
  }

  /**
   * The value for an id. Failing the id itself, tries it without an audio extension, with another
   * one and with accents stored the other way: a list's {@code id1/v/1.wav} finds {@code id1/v/1}.
   */
  public static <V> @Nullable V find(Map<String, V> byId, String id) {
    V exact = byId.get(id);
    if (exact != null) {
      return exact;
    }
    String path = id.replace('\\', '/');
    String bare =
        EXTENSIONS.contains("." + FileNames.extension(path)) ? FileNames.stem(path) : path;
    for (String spelling :
        List.of(FileNames.composed(bare), Normalizer.normalize(bare, Normalizer.Form.NFD))) {
      V found = byId.get(spelling);
      for (int i = 0; found == null && i < EXTENSIONS.size(); i++) {
        found = byId.get(spelling + EXTENSIONS.get(i));
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
