package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.rows.JsonValue.Members;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.JsonRecords.Json;
import dev.turnwise.model.event.Rejection;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads the embeddings of a JSON file as rows, one record at a time. Unlike events, these need
 * neither a stream nor times.
 */
public record JsonReader(boolean holdsEvents) implements RowReader {
  /** The types of input event that are no segment. */
  static final Set<String> OTHER_EVENTS = Set.of("enroll", "end", "forget", "configure", "caption");

  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    JsonRecords records = new JsonRecords(file.bytes().open(), file);
    JsonFields fields = new JsonFields(file.unitsPerSecond());
    AtomicLong index = new AtomicLong();
    return Cursors.map(
        Cursors.of(() -> nextRow(records, fields), records::close),
        row -> KeyedRow.of(file, index.getAndIncrement(), row));
  }

  private static @Nullable TableRow nextRow(JsonRecords records, JsonFields fields) {
    for (Json json = records.next(); json != null; json = records.next()) {
      JsonValue object = JsonValues.parse(json.bytes(), json.bytes().length);
      if (!(object instanceof Members)) {
        return TableRow.faulty(
            json.place(),
            null,
            Rejection.NOT_JSON.because(
                "this is not one JSON object, or it is cut short; write one object on each line"));
      }
      String type = object.get("type").text();
      if (type.equals("enroll") || !OTHER_EVENTS.contains(type)) {
        return fields.row(json.place(), object);
      }
    }
    return null;
  }

  @Override
  public RowReader forContent(FileBytes bytes) {
    return switch (bytes.look(in -> JsonShape.of(in, bytes))) {
      case EVENTS -> new JsonReader(true);
      case ROWS -> new JsonReader(false);
      case DOCUMENT -> {
        bytes.rereadable();
        yield new JsonDocument();
      }
    };
  }

  @Override
  public boolean mayHaveTimes() {
    return true;
  }

  @Override
  public boolean mayBeOneVector() {
    return true;
  }

  @Override
  public String howToAddTimes() {
    return "add start and end fields";
  }
}
