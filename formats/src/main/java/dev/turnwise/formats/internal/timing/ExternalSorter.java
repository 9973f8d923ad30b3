package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.ScratchFile;
import dev.turnwise.formats.internal.Cursors;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of items in a few megabytes: sorted runs go to disk, and are merged when read.
 */
final class ExternalSorter<T> implements AutoCloseable {
  private static final int RUN_BYTES = 4 << 20;
  private static final int READ_BUFFER = 1 << 13;

  private final Codec<T> codec;
  private final Comparator<T> order;
  private final int runBytes;
  private final List<Run> runs = new ArrayList<>();
  private List<T> held = new ArrayList<>();
  private int heldBytes;
  private @Nullable ScratchFile disk;

  /** How items are kept on disk. */
  interface Codec<T> {
    void write(T item, DataOutput out) throws IOException;

    T read(DataInput in) throws IOException;

    /** Roughly, the heap that an item takes. */
    int weight(T item);
  }

  private record Run(long offset, int count) {}

  private record Head<T>(T item, Cursor<T> rest) {}

  /** The order must have no ties, or items that tie may come in any order. */
  ExternalSorter(Codec<T> codec, Comparator<T> order) {
    this(codec, order, RUN_BYTES);
  }

  ExternalSorter(Codec<T> codec, Comparator<T> order, int runBytes) {
    this.codec = codec;
    this.order = order;
    this.runBytes = runBytes;
  }

  void add(T item) {
    held.add(item);
    heldBytes += codec.weight(item);
    if (heldBytes >= runBytes) {
      spill();
    }
  }

  private void spill() {
    if (disk == null) {
      disk = new ScratchFile();
    }
    held.sort(order);
    try {
      runs.add(new Run(disk.size(), held.size()));
      DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(disk.appender(), 1 << 16));
      for (T item : held) {
        codec.write(item, out);
      }
      out.flush();
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
    held = new ArrayList<>();
    heldBytes = 0;
  }

  /** All items in order, as often as asked. */
  Cursor<T> sorted() {
    ScratchFile file = disk;
    if (file == null) {
      held.sort(order);
      return Cursors.over(held);
    }
    spill();
    PriorityQueue<Head<T>> heads = new PriorityQueue<>(Comparator.comparing(Head::item, order));
    runs.forEach(run -> advance(read(file, run), heads));
    return Cursors.of(
        () -> {
          Head<T> least = heads.poll();
          if (least == null) {
            return null;
          }
          advance(least.rest(), heads);
          return least.item();
        },
        () -> {});
  }

  private void advance(Cursor<T> run, PriorityQueue<Head<T>> heads) {
    T item = run.next();
    if (item != null) {
      heads.add(new Head<>(item, run));
    }
  }

  private Cursor<T> read(ScratchFile file, Run run) {
    DataInput in =
        new DataInputStream(new BufferedInputStream(file.from(run.offset()), READ_BUFFER));
    int[] left = {run.count()};
    return Cursors.of(
        () -> {
          try {
            return left[0]-- > 0 ? codec.read(in) : null;
          } catch (IOException e) {
            throw ScratchFile.failure(e);
          }
        },
        () -> {});
  }

  @Override
  public void close() {
    held = new ArrayList<>();
    if (disk != null) {
      disk.close();
    }
  }
}
