package dev.turnwise.formats.input;

import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.internal.rows.JsonFields;
import dev.turnwise.formats.internal.rows.JsonValue;
import dev.turnwise.formats.internal.rows.JsonValues;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.internal.timing.Chunks;
import dev.turnwise.formats.internal.timing.ItemSink;
import dev.turnwise.formats.internal.timing.Recordings;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.table.Fields;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.event.Word;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one file's events. Unlike those on Kafka, they may name their fields as a table does, and
 * give their times in another unit.
 */
final class FileEvents {
  private static final Set<String> OWN_NAMES = Set.of("start", "end", "embedding");

  private final RowFile file;
  private final ItemSink out;
  private final EventDecoder decoder = new EventDecoder();
  private final JsonFields fields;
  private final Recordings recordings = new Recordings();
  private final Chunks chunks;

  /** Whether the last segment needed only the strict decoder, which is faster. */
  private boolean strict;

  FileEvents(RowFile file, ItemSink out) {
    this.file = file;
    this.out = out;
    this.chunks = new Chunks(file, out);
    this.fields = new JsonFields(file.unitsPerSecond());
  }

  /** Throws {@link RejectedEventException}. {@code stream} stands in if the event names none. */
  InputEvent decode(String place, @Nullable String stream, byte[] json, int length) {
    if (strict) {
      try {
        return decoder.decode(stream, json, 0, length);
      } catch (RejectedEventException e) {
        if (e.reason() != Rejection.MISSING_FIELD) {
          throw e;
        }
      }
    }
    JsonValue object = JsonValues.parse(json, length);
    if (!(object instanceof JsonValue.Members)) {
      return decoder.decode(stream, json, 0, length);
    }
    TableRow row = fields.row(place, object);
    Fields names = fields.of(object);
    boolean isChunk = names.namesFile() && chunks.include(row);
    String named = isChunk ? null : recordings.of(row);
    String own = named != null ? named : stream;
    String type = object.get("type").text();
    if (own == null || !names.hasTimes() || !(type.isEmpty() || type.equals("segment"))) {
      return inSeconds(decoder.decode(own, json, 0, length));
    }
    out.noteDoubt(row);
    boolean isEvent =
        file.unitsPerSecond() == 1 && object.members().keySet().containsAll(OWN_NAMES);
    String field = names.recordingField();
    strict = isEvent && !names.has(Column.DURATION) && (field == null || field.equals("stream"));
    Span span = row.span();
    if (strict || (isEvent && span == null)) {
      return decoder.decode(own, json, 0, length);
    }
    if (span == null) {
      throw Objects.requireNonNull(row.fault());
    }
    // An event's label echoes its id, and never a name or a path of the sender's.
    String id = isEvent && !names.nameOf(Column.ID).equals("id") ? null : row.id();
    return new Segment(own, span.start(), span.end(), row.vector(), row.variance(), id);
  }

  private InputEvent inSeconds(InputEvent event) {
    double unit = file.unitsPerSecond();
    if (unit == 1 || !(event instanceof Caption c)) {
      return event;
    }
    List<Word> words =
        c.words().stream().map(w -> new Word(w.start() / unit, w.end() / unit, w.text())).toList();
    return new Caption(c.stream(), c.start() / unit, c.end() / unit, c.text(), words, c.id());
  }
}
