package dev.turnwise.formats.internal.rows;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.rows.KeyedRow.KeyKind;
import dev.turnwise.formats.table.TableRow;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one JSON file that has to be parsed whole, as those of {@link JsonLayouts} have. */
final class JsonDocument implements RowReader {
  /**
   * A file is opened several times before it is used, but a folder of them must not fill the heap.
   */
  private SoftReference<List<KeyedRow>> parsed = new SoftReference<>(null);

  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    List<KeyedRow> rows = parsed.get();
    if (rows == null) {
      rows = rowsOf(file);
      parsed = new SoftReference<>(rows);
    }
    return Cursors.over(rows);
  }

  private static List<KeyedRow> rowsOf(RowFile file) {
    JsonValue root = parse(file);
    JsonFields fields = new JsonFields(file.unitsPerSecond());
    List<JsonValue> records = new JsonLayouts(fields, file).records(root, true);
    if (records.isEmpty()) {
      throw NoEmbeddings.in(
          file,
          "no embeddings are to be found in this JSON; put each in a field named embedding, or from pandas write to_json(orient='records')");
    }
    if (root.width() > 1) {
      return List.of(KeyedRow.only(file, file.toString(), fields.row("", records.get(0)).vector()));
    }
    List<KeyedRow> rows = new ArrayList<>();
    Map<String, Long> counts = new HashMap<>();
    for (JsonValue record : records) {
      String type = record.get("type").text();
      String place = KeyedRow.placeOf(file, rows.size());
      if (type.equals("end")) {
        continue;
      }
      if (JsonReader.OTHER_EVENTS.contains(type)) {
        throw new BadInputException(
            place,
            "an event of type "
                + type
                + " is not read inside another object; write one event on each line");
      }
      TableRow row = fields.row(place, record);
      String stream = row.stream();
      rows.add(
          stream != null && row.id() == null && row.span() == null
              ? new KeyedRow(KeyKind.MATRIX, stream, counts.merge(stream, 1L, Long::sum) - 1, row)
              : KeyedRow.of(file, rows.size(), row));
    }
    return rows;
  }

  /** Several values, one after another, are taken as a list. */
  private static JsonValue parse(RowFile file) {
    try (JsonParser parser = JsonValues.parser(file.bytes().open(), file)) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      List<JsonValue> values = new ArrayList<>();
      while (parser.nextToken() != null) {
        values.add(JsonValues.read(parser));
      }
      return values.size() == 1 ? values.get(0) : new JsonValue.Items(values);
    } catch (JsonProcessingException e) {
      throw JsonValues.damaged(file, e);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }
}
