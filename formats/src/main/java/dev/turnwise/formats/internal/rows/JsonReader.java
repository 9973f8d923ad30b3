package dev.turnwise.formats.internal.rows;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.VectorCell;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.JsonRecords.Json;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads the embeddings of a JSON file as rows. Unlike events, these need neither a stream nor
 * times.
 */
public final class JsonReader implements RowReader {
  private static final Set<String> WITHOUT_EMBEDDING = Set.of("end", "forget", "configure");
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    JsonRecords records = new JsonRecords(file.bytes().open(), file);
    AtomicLong index = new AtomicLong();
    return Cursors.map(
        Cursors.of(() -> nextRow(records), records::close),
        row -> KeyedRow.of(file, index.getAndIncrement(), row));
  }

  @Override
  public boolean holdsEvents() {
    return true;
  }

  @Override
  public boolean mayHaveTimes() {
    return true;
  }

  private static @Nullable TableRow nextRow(JsonRecords records) {
    for (Json json = records.next(); json != null; json = records.next()) {
      String id = null;
      try {
        JsonNode object = parse(json);
        id = text(object, "id");
        if (!WITHOUT_EMBEDDING.contains(object.path("type").asText())) {
          return new TableRow(
              json.place(),
              vector(object.path("embedding")),
              id,
              null,
              text(object, "speaker"),
              null,
              0,
              null);
        }
      } catch (RejectedEventException e) {
        return TableRow.faulty(json.place(), id, e);
      }
    }
    return null;
  }

  private static JsonNode parse(Json json) {
    try {
      return JSON.readTree(json.bytes());
    } catch (IOException e) {
      throw Rejection.NOT_JSON.because(
          "this is not one JSON object, or it is cut short; write one object on each line");
    }
  }

  private static float[] vector(JsonNode embedding) {
    if (embedding.isTextual()) {
      return VectorCell.parse(embedding.asText());
    }
    if (embedding.size() == 1 && embedding.path(0).isArray()) {
      return vector(embedding.get(0));
    }
    if (!embedding.isArray() || !embedding.valueStream().allMatch(JsonReader::isValue)) {
      throw Rejection.BAD_FIELD.because(
          "there is no embedding; give one as an array of numbers, or as base64");
    }
    float[] vector = new float[embedding.size()];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = embedding.get(i).isNumber() ? embedding.get(i).floatValue() : Float.NaN;
    }
    return vector;
  }

  /** For a NaN, pandas and JavaScript write null. */
  private static boolean isValue(JsonNode value) {
    return value.isNumber() || value.isNull();
  }

  private static @Nullable String text(JsonNode object, String field) {
    return object.hasNonNull(field) ? object.get(field).asText() : null;
  }
}
