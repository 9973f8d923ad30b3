package dev.turnwise.cli.diarize;

import dev.turnwise.formats.ScratchFile;
import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.MemoryStore;
import dev.turnwise.model.stream.StreamState;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Unfinished streams that wait in a scratch file. One that is taken out leaves a hole. Once the
 * holes outweigh the streams, these move to a new file, so the size follows the state and not the
 * length of the input.
 */
final class ParkedStreams implements AutoCloseable {
  private static final int COPY_BYTES = 1 << 16;

  private final long slack;
  private final Map<String, Extent> extents = new HashMap<>();
  private @Nullable ScratchFile file;
  private long fileBytes;
  private long holeBytes;

  private record Extent(long offset, long length) {}

  /** Holes may take {@code slack} bytes more, so that a small file is not copied at every event. */
  ParkedStreams(long slack) {
    this.slack = slack;
  }

  void put(String name, StreamState state, MemoryStore store) {
    try {
      if (file == null) {
        file = new ScratchFile();
      } else if (holeBytes > fileBytes - holeBytes + slack) {
        file = withoutHoles(file);
      }
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(file.appender()));
      write(state.toBytes(), out);
      out.writeInt(store.blocks().size());
      for (Map.Entry<Integer, Block> block : store.blocks().entrySet()) {
        out.writeInt(block.getKey());
        write(block.getValue().toBytes(), out);
      }
      out.flush();
      extents.put(name, appended(file.size() - fileBytes));
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }

  /** Returns the stream's state and puts its blocks into the store; null if it is not here. */
  @Nullable StreamState take(String name, MemoryStore store) {
    Extent extent = extents.remove(name);
    if (extent == null || file == null) {
      return null;
    }
    holeBytes += extent.length();
    try {
      DataInputStream in = new DataInputStream(new BufferedInputStream(file.from(extent.offset())));
      StreamState state = StreamState.fromBytes(read(in));
      for (int left = in.readInt(); left > 0; left--) {
        store.put(in.readInt(), Block.fromBytes(read(in)));
      }
      return state;
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }

  int count() {
    return extents.size();
  }

  long fileBytes() {
    return fileBytes;
  }

  private ScratchFile withoutHoles(ScratchFile old) throws IOException {
    ScratchFile fresh = new ScratchFile();
    fileBytes = 0;
    holeBytes = 0;
    byte[] buffer = new byte[COPY_BYTES];
    try (old) {
      for (Map.Entry<String, Extent> entry : extents.entrySet()) {
        Extent extent = entry.getValue();
        InputStream in = old.from(extent.offset());
        for (long left = extent.length(); left > 0; left -= COPY_BYTES) {
          int count = in.readNBytes(buffer, 0, (int) Math.min(left, COPY_BYTES));
          fresh.append(ByteBuffer.wrap(buffer, 0, count));
        }
        entry.setValue(appended(extent.length()));
      }
    }
    return fresh;
  }

  private Extent appended(long length) {
    fileBytes += length;
    return new Extent(fileBytes - length, length);
  }

  private static void write(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] read(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
