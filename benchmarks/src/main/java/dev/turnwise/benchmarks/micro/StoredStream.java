package dev.turnwise.benchmarks.micro;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.stream.StreamState;
import dev.turnwise.model.stream.StreamStore;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stream that exists only as bytes between its events, as it does in RocksDB. */
public final class StoredStream implements StreamStore {
  private final Diarizer diarizer;
  private final Map<Integer, byte[]> blocks = new HashMap<>();
  private byte[] state;
  private long bytesWritten;

  /** Begins with a stream of that panel whose state is full. */
  public StoredStream(Diarizer diarizer, Panel panel) {
    this.diarizer = diarizer;
    state = panel.warm(diarizer.resume("panel", null, this)).state().toBytes();
    bytesWritten = 0;
  }

  public void accept(InputEvent event) {
    StreamDiarizer stream = diarizer.resume("panel", StreamState.fromBytes(state), this);
    stream.accept(event, output -> {});
    state = stream.state().toBytes();
    bytesWritten += state.length;
  }

  public long size() {
    return state.length + blocks.values().stream().mapToLong(block -> block.length).sum();
  }

  public long bytesWritten() {
    return bytesWritten;
  }

  @Override
  public @Nullable Block get(int key) {
    byte[] block = blocks.get(key);
    return block == null ? null : Block.fromBytes(block);
  }

  @Override
  public void put(int key, Block block) {
    byte[] bytes = block.toBytes();
    blocks.put(key, bytes);
    bytesWritten += bytes.length;
  }

  @Override
  public void remove(int key) {
    blocks.remove(key);
  }
}
