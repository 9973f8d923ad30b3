package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.input.Entry.Naming;
import dev.turnwise.formats.input.Timing.Windows;
import dev.turnwise.formats.table.TableRow;
import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.model.event.InputEvent.End;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows that bring their own times, or follow each other as windows; in the file's order. */
final class TimedRows implements Source.Reading {
  private final Source source;
  private final EmbeddingFile file;
  private final @Nullable Windows windows;
  private final Cursor<Entry> rows;
  private final Deque<Item> ready = new ArrayDeque<>();
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, Long> windowsSeen = new HashMap<>();

  /** The stream that is named after the current file or matrix, and so ends with it. */
  private @Nullable String current;

  private boolean warned;

  TimedRows(Source source, @Nullable Windows windows) {
    this.source = source;
    this.file = source.files().get(0);
    this.windows = windows;
    this.rows = Cursors.concat(source.files(), EmbeddingFile::entries);
  }

  @Override
  public @Nullable Item next() {
    if (ready.isEmpty()) {
      Entry entry = rows.next();
      if (entry == null) {
        endCurrent();
      } else {
        take(entry);
      }
    }
    return ready.poll();
  }

  private void take(Entry entry) {
    TableRow row = entry.row();
    String named = row.stream();
    String stream =
        named != null
            ? spellings.computeIfAbsent(Names.composed(named), key -> named)
            : streamOf(entry);
    if (entry.naming() == Naming.MATRIX && entry.index() == 0) {
      endCurrent();
    }
    Item item = entry.at(stream, spanOf(entry, stream));
    if (named == null && item instanceof Item.Event && !stream.equals(current)) {
      endCurrent();
      current = stream;
    }
    ready.add(item);
  }

  private String streamOf(Entry entry) {
    if (entry.naming() == Naming.MATRIX) {
      return entry.key();
    }
    if (source.files().size() == 1) {
      return file.name();
    }
    int slash = file.name().lastIndexOf('/');
    return slash > 0
        ? file.name().substring(0, slash)
        : Names.composed(file.location().folder().name());
  }

  private Span spanOf(Entry entry, String stream) {
    Span own = entry.row().span();
    if (own != null) {
      if (windows != null && !warned) {
        warned = true;
        ready.add(
            new Item.Note(
                file.toString(), "has times of its own, so --window and --hop were not used"));
      }
      return own;
    }
    if (windows != null) {
      return windows.span(
          0,
          entry.naming() == Naming.MATRIX
              ? entry.index()
              : windowsSeen.merge(stream, 1L, Long::sum) - 1);
    }
    if (entry.row().fault() != null) {
      return new Span(0, 0);
    }
    throw withoutTimes(source, entry);
  }

  /** Refuses a file that has no times before any work is done, and not when its turn comes. */
  static void checkOwnTimes(Source source) {
    EmbeddingFile file = source.files().get(0);
    Entry first = file.format() == Format.JSON || file.content().isPipe() ? null : file.first();
    if (first != null && first.row().span() == null && first.row().fault() == null) {
      throw withoutTimes(source, first);
    }
  }

  private static BadInputException withoutTimes(Source source, Entry entry) {
    int dimension = entry.vector().length;
    String holds =
        entry.naming() == Naming.MATRIX
            ? "holds matrices with "
                + dimension
                + " columns (acoustic features, or an embedding for each window)"
            : "holds vectors of " + dimension + " values";
    return new BadInputException(
        source,
        holds
            + " but no times; "
            + (source.files().get(0).format() == Format.TABLE
                ? "add start and end columns, or "
                : "")
            + "give --segments FILE, or --window S --hop S");
  }

  private void endCurrent() {
    if (current != null) {
      ready.add(new Item.Event(source.toString(), new End(current)));
      current = null;
    }
  }

  @Override
  public boolean isReady() {
    return !ready.isEmpty() || !file.content().isPipe();
  }

  @Override
  public long position() {
    return file.content().position();
  }

  @Override
  public void close() {
    rows.close();
  }
}
