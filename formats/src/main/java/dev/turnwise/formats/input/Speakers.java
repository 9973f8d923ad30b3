package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.text.Line;
import dev.turnwise.model.annotation.Internal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Who speaks in each row: by {@code utt2spk}, by a speaker for each row, or by the rows themselves.
 */
public final class Speakers {
  /** With no file: the row's own speaker, else the part of its id before the first / or -. */
  public static final Speakers FROM_ROWS = new Speakers(null, Map.of(), List.of());

  private static final int SAMPLE = 1000;
  private static final int NAMES_SHOWN = 5;

  private final @Nullable String file;
  private final Map<String, String> byId;
  private final List<String> byRow;

  private Speakers(@Nullable String file, Map<String, String> byId, List<String> byRow) {
    this.file = file;
    this.byId = byId;
    this.byRow = byRow;
  }

  /** Reads {@code ID SPEAKER} lines, or one speaker for each row as text or {@code .npy}. */
  public static Speakers read(Location file) {
    NameList list = new NameList(new FileBytes(file), Column.SPEAKER);
    Map<String, String> names = new HashMap<>();
    Map<String, String> byId = new HashMap<>();
    List<String> byRow = new ArrayList<>();
    boolean keyed = !list.isArray() && isKeyed(list);
    list.lines()
        .drain(
            line -> {
              // A speaker's label comes hundreds of times in a row.
              if (!byRow.isEmpty() && line.text().equals(byRow.get(byRow.size() - 1))) {
                byRow.add(byRow.get(byRow.size() - 1));
                return;
              }
              String id = keyed ? Ids.firstField(line) : "";
              String speaker =
                  names.computeIfAbsent(
                      Line.trim(line.text().substring(id.length())), FileNames::composed);
              if (speaker.isEmpty()) {
                throw line.error(
                    (keyed ? Line.quote(id) : "this row") + " has no speaker; give it one");
              }
              if (!keyed) {
                byRow.add(speaker);
              } else if (!byId.computeIfAbsent(id, key -> speaker).equals(speaker)) {
                throw line.error(
                    Line.quote(id)
                        + " already has the speaker "
                        + byId.get(id)
                        + "; keep one of its lines");
              }
            });
    if (names.isEmpty()) {
      throw new BadInputException(
          file, "names no speaker; write ID SPEAKER on each line, or one speaker for each row");
    }
    return new Speakers(file.toString(), byId, byRow);
  }

  /** Labels such as "Jane Doe" have two words too, but their first words repeat, and ids do not. */
  private static boolean isKeyed(NameList list) {
    List<String> keys = new ArrayList<>();
    int count = 0;
    try (Cursor<Line> lines = list.lines()) {
      for (Line line = lines.next(); line != null && count < SAMPLE; line = lines.next()) {
        if (line.text().indexOf('\t') > 0) {
          return true;
        }
        count++;
        String first = Ids.firstField(line);
        if (first.length() < line.text().length()) {
          keys.add(first);
        }
      }
    }
    return 2 * keys.stream().distinct().count() > count;
  }

  /** Whether labels go by a row's number among all inputs, and not by its id. */
  public boolean isByRow() {
    return !byRow.isEmpty();
  }

  /** The speaker of a row, which is number {@code index}, from 0, among all inputs. */
  public String of(Row row, long index) {
    String speaker = file == null ? row.speaker() : null;
    return speaker != null
        ? speaker
        : of(row.hasId() || file == null ? row.id() : null, index, row.place());
  }

  /** The speaker of a row with that id, which is null if it has none. */
  public String of(@Nullable String id, long index, Object place) {
    if (isByRow()) {
      if (index >= byRow.size()) {
        throw new BadInputException(
            place,
            "has no speaker: "
                + file
                + " has only "
                + byRow.size()
                + " labels; give one for each row");
      }
      return byRow.get((int) index);
    }
    if (id == null) {
      throw new BadInputException(
          place,
          "has no id to find its speaker by; name the rows with --ids FILE, or give --speakers one speaker for each row");
    }
    String speaker = file == null ? prefixOf(id) : Ids.find(byId, id);
    if (speaker == null) {
      throw new BadInputException(
          place,
          Line.quote(id)
              + (file == null
                  ? " has no speaker before a / or -; name the speakers with --speakers FILE"
                  : " has no speaker in " + file + "; add a line with the id and its speaker"));
    }
    return speaker;
  }

  /** Says which speakers were found, given all their names and one of the rows, and from where. */
  @Internal
  public String describe(Collection<String> names, Row sample) {
    String some =
        names.stream()
            .sorted(FileNames.ORDER)
            .limit(NAMES_SHOWN)
            .map(name -> Line.quote(name.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?")))
            .collect(Collectors.joining(", ", "", names.size() > NAMES_SHOWN ? ", ..." : ""));
    if (file != null) {
      return some + ", named in " + file;
    }
    return some
        + (sample.speaker() != null
            ? ", named in the rows' own speaker field"
            : ", named by each id up to its first / or -")
        + "; --speakers FILE names others";
  }

  /** Refuses labels that go by row, if there are not as many as rows. */
  public void checkRows(long rows) {
    if (file != null && isByRow() && byRow.size() != rows) {
      throw new BadInputException(
          file,
          "has "
              + byRow.size()
              + " labels, but there are "
              + rows
              + " embeddings; give one for each row");
    }
  }

  private static @Nullable String prefixOf(String id) {
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) == '/' || id.charAt(i) == '-') {
        return i == 0 ? null : id.substring(0, i);
      }
    }
    return null;
  }
}
