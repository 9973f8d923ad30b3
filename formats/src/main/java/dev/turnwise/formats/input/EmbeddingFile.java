package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.kaldi.KaldiArchive;
import dev.turnwise.formats.kaldi.ScpFile;
import dev.turnwise.formats.table.TableFile;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.event.RejectedEventException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One file of an INPUT list. Not thread-safe. */
public final class EmbeddingFile {
  private final Content content;
  private final Format format;
  private final String name;
  private final boolean inFolder;
  private final @Nullable RowIds ids;
  private @Nullable BadInputException passedOver;

  /** The ids of a NumPy file's rows. */
  record RowIds(Object place, long count, Supplier<Cursor<String>> open) {}

  EmbeddingFile(
      Content content, Format format, String name, boolean inFolder, @Nullable RowIds ids) {
    this.content = content;
    this.format = format;
    this.name = name;
    this.inFolder = inFolder;
    this.ids = ids;
  }

  /** Makes again, on another machine, a file that {@link Inputs#list} gave. */
  public EmbeddingFile(Location location, Format format, String name, boolean inFolder) {
    this(new Content(location), format, name, inFolder, null);
  }

  public Location location() {
    return content.location();
  }

  public Format format() {
    return format;
  }

  /** The path within the folder that was given, or the file's own name; without the extension. */
  public String name() {
    return name;
  }

  /** Whether it was found in a folder, and so is passed over if it holds no embeddings. */
  boolean inFolder() {
    return inFolder;
  }

  /**
   * The embeddings, in the file's order. A row that cannot be read is a {@link BadInputException}.
   */
  public Cursor<Row> rows() {
    return Cursors.map(
        entries(),
        entry -> {
          RejectedEventException fault = entry.fault();
          if (fault != null) {
            throw new BadInputException(entry.place(), fault.getMessage());
          }
          return entry;
        });
  }

  Cursor<Entry> entries() {
    Cursor<Entry> entries = Cursors.over(List.of());
    try {
      entries = open();
      Entry first = entries.next();
      return Cursors.after(first == null ? List.of() : List.of(first), entries);
    } catch (BadInputException e) {
      entries.close();
      if (!inFolder || !NoEmbeddings.caused(e)) {
        throw e;
      }
      passedOver = e;
      return Cursors.over(List.of());
    }
  }

  private Cursor<Entry> open() {
    return switch (format) {
      case JSON -> JsonEntries.open(this);
      case ARK -> new KaldiEntries(this, KaldiArchive.open(content.open(), location()));
      case SCP -> new KaldiEntries(this, ScpFile.open(location(), text()));
      case NPY -> NumpyEntries.open(this);
      case NPZ -> NpzEntries.open(this);
      case TABLE -> {
        AtomicLong index = new AtomicLong();
        yield Cursors.map(
            new TableFile(text()), row -> Entry.of(this, index.getAndIncrement(), row));
      }
    };
  }

  /** The first row of a file that is not a pipe; null if it has none. */
  @Nullable Entry first() {
    try (Cursor<Entry> entries = entries()) {
      return entries.next();
    }
  }

  /** False for a folder's file that holds no embeddings. It may have to be opened to tell. */
  boolean isUsed() {
    return !inFolder || format == Format.JSON || first() != null;
  }

  TextFile text() {
    return TextFile.open(content.open(), location());
  }

  Content content() {
    return content;
  }

  @Nullable RowIds ids() {
    return ids;
  }

  /** Why the last reading found no embeddings in a folder's file. */
  @Nullable BadInputException passedOver() {
    return passedOver;
  }

  EmbeddingFile named(String other) {
    return new EmbeddingFile(content, format, other, inFolder, ids);
  }

  EmbeddingFile with(RowIds rowIds) {
    return new EmbeddingFile(content, format, name, inFolder, rowIds);
  }

  @Override
  public String toString() {
    return content.toString();
  }
}
