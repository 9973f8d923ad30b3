package dev.turnwise.cli.diarize;

import dev.turnwise.formats.ScratchFile;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.MemoryStore;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.stream.StreamState;
import dev.turnwise.model.stream.Tally;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The streams of one thread. A file may hold any number of recordings and never say that one has
 * ended, so past a number of streams those that have gone quiet wait on disk. That changes no
 * event.
 */
final class OpenStreams implements AutoCloseable {
  /** Quiet is missing this many turns, so that streams which take turns stay in memory. */
  private static final int MISSED_TURNS = 8;

  private final Diarizer diarizer;
  private final int roomFor;
  private final Map<String, Stream> inMemory = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, Long> onDisk = new HashMap<>();
  private @Nullable ScratchFile disk;
  private long clock;

  private static final class Stream {
    private final StreamDiarizer diarizer;
    private final MemoryStore store;
    private long lastUsed;

    Stream(Diarizer settings, String name, @Nullable StreamState state, MemoryStore store) {
      this.diarizer = settings.resume(name, state, store);
      this.store = store;
    }
  }

  OpenStreams(Diarizer diarizer, int roomFor) {
    this.diarizer = diarizer;
    this.roomFor = roomFor;
  }

  Outcome accept(Item.Event item) {
    String name = item.event().stream();
    Stream stream = inMemory.computeIfAbsent(name, this::open);
    stream.lastUsed = ++clock;
    Tally tally = stream.diarizer.tally();
    long repeats = tally.repeats();
    long late = tally.late();
    long restarts = tally.clockRestarts();
    List<OutputEvent> events = new ArrayList<>(2);
    try {
      stream.diarizer.accept(item.event(), events::add);
    } catch (RejectedEventException e) {
      return Outcome.nothing(new Item.Rejected(item.place(), e));
    }
    if (stream.diarizer.hasEnded()) {
      inMemory.remove(name);
    } else if (inMemory.size() > roomFor) {
      setQuietestAside();
    }
    return new Outcome(
        item,
        events,
        tally.repeats() - repeats,
        tally.late() - late,
        tally.clockRestarts() - restarts);
  }

  private void setQuietestAside() {
    Map.Entry<String, Stream> quietest = inMemory.entrySet().iterator().next();
    Stream stream = quietest.getValue();
    if (clock - stream.lastUsed < (long) MISSED_TURNS * inMemory.size()) {
      return;
    }
    disk = disk == null ? new ScratchFile() : disk;
    try {
      onDisk.put(quietest.getKey(), disk.size());
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(disk.appender()));
      write(stream.diarizer.state().toBytes(), out);
      out.writeInt(stream.store.blocks().size());
      for (Map.Entry<Integer, Block> block : stream.store.blocks().entrySet()) {
        out.writeInt(block.getKey());
        write(block.getValue().toBytes(), out);
      }
      out.flush();
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
    inMemory.remove(quietest.getKey());
  }

  private Stream open(String name) {
    MemoryStore store = new MemoryStore();
    Long offset = onDisk.remove(name);
    if (offset == null || disk == null) {
      return new Stream(diarizer, name, null, store);
    }
    try {
      DataInputStream in = new DataInputStream(new BufferedInputStream(disk.from(offset)));
      StreamState state = StreamState.fromBytes(read(in));
      for (int left = in.readInt(); left > 0; left--) {
        store.put(in.readInt(), Block.fromBytes(read(in)));
      }
      return new Stream(diarizer, name, state, store);
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }

  private static void write(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] read(DataInputStream in) throws IOException {
    return in.readNBytes(in.readInt());
  }

  int waitingOnDisk() {
    return onDisk.size();
  }

  @Override
  public void close() {
    if (disk != null) {
      disk.close();
    }
  }
}
