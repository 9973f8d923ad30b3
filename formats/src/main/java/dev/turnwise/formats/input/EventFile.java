package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.gallery.GalleryFile;
import dev.turnwise.formats.internal.rows.RowFile;
import dev.turnwise.formats.internal.timing.ItemReader;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.JsonRecords.Json;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of input events in JSON. Its records are decoded on all cores, a chunk at a time. */
public final class EventFile {
  private static final int CHUNK_BYTES = 1 << 20;
  private static final int CHUNK_RECORDS = 1024;
  private static final int WORTH_SHARING = 16;
  private static final ThreadLocal<EventDecoder> DECODER =
      ThreadLocal.withInitial(EventDecoder::new);

  private EventFile() {}

  /** Reads enroll events, which need no stream, and the voices of exported summaries. */
  public static List<Enroll> readGallery(Path path) {
    return GalleryFile.readVoices(path, warning -> {});
  }

  private static List<Item> decode(List<Json> chunk, @Nullable String stream) {
    return (chunk.size() < WORTH_SHARING ? chunk.stream() : chunk.parallelStream())
        .map(json -> decode(json, stream))
        .toList();
  }

  private static Item decode(Json json, @Nullable String stream) {
    if (json.bytes().length == 0) {
      return new Item.Rejected(
          json.place(),
          Rejection.NOT_JSON.because(
              "the array is never closed: the file is cut short; copy or write it again"));
    }
    try {
      InputEvent event = DECODER.get().decode(stream, json.bytes(), 0, json.bytes().length);
      return new Item.Event(json.place(), event);
    } catch (RejectedEventException e) {
      return new Item.Rejected(json.place(), e);
    }
  }

  /** The events of one file. If its first events name no stream, the file's name stands in. */
  static final class Reader implements ItemReader {
    private final RowFile file;
    private final JsonRecords records;
    private final Consumer<Item> out;
    private boolean decided;
    private @Nullable String stream;
    private @Nullable BadInputException failure;

    Reader(RowFile file, Consumer<Item> out) {
      this.out = out;
      this.file = file;
      this.records = new JsonRecords(file.bytes().open(), file);
    }

    @Override
    public void advance() {
      if (failure != null) {
        throw failure;
      }
      Json first = records.next();
      if (first != null) {
        decodeAll(chunkFrom(first)).forEach(out);
      }
    }

    private List<Item> decodeAll(List<Json> chunk) {
      List<Item> items = decode(chunk, stream);
      if (!decided && items.stream().noneMatch(Item.Event.class::isInstance)) {
        items = decode(chunk, file.name());
        stream = items.stream().anyMatch(Item.Event.class::isInstance) ? file.name() : null;
      }
      decided = decided || items.stream().anyMatch(Item.Event.class::isInstance);
      return items;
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
