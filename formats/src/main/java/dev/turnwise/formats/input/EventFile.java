package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.gallery.GalleryFile;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.internal.timing.ItemReader;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.JsonRecords.Json;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of input events in JSON. */
public final class EventFile {
  private static final int CHUNK_BYTES = 1 << 20;
  private static final int CHUNK_RECORDS = 1024;

  private EventFile() {}

  /** Reads enroll events, which need no stream, and the voices of exported summaries. */
  public static List<Enroll> readGallery(Path path) {
    return GalleryFile.readVoices(path, warning -> {});
  }

  /** The events of one file. If its first events name no stream, the file's name stands in. */
  static final class Reader implements ItemReader {
    private final RowFile file;
    private final JsonRecords records;
    private final ItemQueue out;
    private final FileEvents events;
    private boolean decided;
    private @Nullable String stream;
    private @Nullable BadInputException failure;

    Reader(RowFile file, ItemQueue out) {
      this.events = new FileEvents(file, out);
      this.out = out;
      this.file = file;
      this.records = new JsonRecords(file.bytes().open(), file);
    }

    @Override
    public void advance() {
      if (failure != null) {
        throw failure;
      }
      if (decided) {
        Item item = records.next(this::decode);
        if (item != null) {
          out.add(item);
        }
        return;
      }
      Json first = records.next();
      if (first != null) {
        decide(chunkFrom(first)).forEach(out::add);
      }
    }

    /** Decodes the file's first records, and learns from them whether they name their streams. */
    private List<Item> decide(List<Json> chunk) {
      List<Item> items = decodeAll(chunk);
      if (!decided) {
        stream = file.name();
        items = decodeAll(chunk);
        stream = decided ? stream : null;
      }
      return items;
    }

    private List<Item> decodeAll(List<Json> chunk) {
      List<Item> items =
          chunk.stream()
              .map(json -> decode(json.place(), json.bytes(), json.bytes().length))
              .toList();
      decided = items.stream().anyMatch(Item.Event.class::isInstance);
      return items;
    }

    private Item decode(String place, byte[] json, int length) {
      if (length == 0) {
        return new Item.Rejected(
            place,
            Rejection.NOT_JSON.because(
                "the array is never closed: the file is cut short; copy or write it again"));
      }
      try {
        return new Item.Event(place, events.decode(place, stream, json, length));
      } catch (RejectedEventException e) {
        return new Item.Rejected(place, e);
      }
    }

    private List<Json> chunkFrom(Json first) {
      List<Json> chunk = new ArrayList<>(List.of(first));
      int bytes = first.bytes().length;
      try {
        while (bytes < CHUNK_BYTES && chunk.size() < CHUNK_RECORDS && isReady()) {
          Json json = records.next();
          if (json == null) {
            break;
          }
          chunk.add(json);
          bytes += json.bytes().length;
        }
      } catch (BadInputException e) {
        // What came before the damage is still good.
        failure = e;
      }
      return chunk;
    }

    @Override
    public boolean isReady() {
      return !file.bytes().isPipe() || records.isReady();
    }

    @Override
    public long position() {
      return file.bytes().position();
    }

    @Override
    public void close() {
      records.close();
    }
  }
}
