package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.JsonFields;
import dev.turnwise.formats.internal.rows.JsonValue;
import dev.turnwise.formats.internal.rows.JsonValues;
import dev.turnwise.formats.kaldi.SegmentLine;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.JsonRecords.Json;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** A segments file in JSON, as NeMo writes it: an object for each segment. */
final class JsonSegments {
  private JsonSegments() {}

  static boolean isOne(FileBytes file) {
    try (JsonRecords records = new JsonRecords(file.open(), file)) {
      Json first = records.next();
      return first != null
          && JsonValues.parse(first.bytes(), first.bytes().length) instanceof JsonValue.Members;
    }
  }

  /** A line's key is empty if it has no id. If it names no recording, the file's name stands in. */
  static Cursor<SegmentLine> read(FileBytes file, double unitsPerSecond) {
    JsonFields fields = new JsonFields(unitsPerSecond);
    Recordings recordings = new Recordings();
    AtomicLong count = new AtomicLong();
    return Cursors.map(
        new JsonRecords(file.open(), file),
        json -> {
          TableRow row = rowOf(json, fields);
          Span span = row.span();
          if (span == null) {
            throw new BadInputException(
                json.place(),
                row.fault() != null
                    ? row.fault().getMessage()
                    : "there is no offset and duration, nor a start and an end; give the manifest with a line for each embedding, such as subsegments.json");
          }
          return new SegmentLine(
              Objects.requireNonNullElse(row.id(), ""),
              Objects.requireNonNullElse(
                  recordings.of(row), FileNames.stem(file.location().name())),
              span.start(),
              span.end(),
              count.incrementAndGet());
        });
  }

  private static TableRow rowOf(Json json, JsonFields fields) {
    JsonValue object = JsonValues.parse(json.bytes(), json.bytes().length);
    if (object == null) {
      throw new BadInputException(
          json.place(), "this is not one JSON object, or it is cut short; write one on each line");
    }
    return fields.rowWithoutEmbedding(json.place(), object);
  }
}
