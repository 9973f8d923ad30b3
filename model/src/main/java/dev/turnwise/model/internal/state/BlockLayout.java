package dev.turnwise.model.internal.state;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.cluster.refine.Sketch;
import dev.turnwise.model.internal.naming.Voices;
import java.util.ArrayList;
import java.util.List;

/**
 * The bytes of a {@link BlockContent}, in the notation of {@link StateWriter}.
 *
 * <pre>
 * u8 version (1) | u8 kind
 * 0, a sketch   i64 chunks ever taken | rows of sums
 *               | for each: i64 arrival | f64 seconds | optional floats rounding
 * 1, voices     rows of sums | for each: string name
 * </pre>
 */
public final class BlockLayout {
  private static final int VERSION = 1;
  private static final int SKETCH = 0;
  private static final int VOICES = 1;

  private BlockLayout() {}

  public static byte[] write(BlockContent block) {
    if (block instanceof Sketch sketch) {
      return writeSketch(sketch);
    }
    if (block instanceof Voices voices) {
      StateWriter out = begin(VOICES, voices.sums, 32).rows(voices.sums);
      voices.names.forEach(out::string);
      return out.toBytes();
    }
    throw new IllegalArgumentException("no layout for " + block.getClass());
  }

  /** Throws IllegalArgumentException for bytes that this release cannot read. */
  public static BlockContent read(byte[] bytes) {
    return StateReader.readAll(
        bytes,
        in ->
            switch (in.version()) {
              case 1 -> readVersion1(in);
              default -> throw in.unknownVersion(VERSION);
            });
  }

  private static BlockContent readVersion1(StateReader in) {
    return switch (in.tag()) {
      case SKETCH -> readSketch(in);
      case VOICES -> readVoices(in);
      default -> throw StateReader.damaged();
    };
  }

  private static StateWriter begin(int kind, Rows rows, int bytesBesideEach) {
    int size = 18 + rows.count() * (Float.BYTES * rows.width() + bytesBesideEach);
    return new StateWriter(size).tag(VERSION).tag(kind);
  }

  private static byte[] writeSketch(Sketch sketch) {
    StateWriter out = begin(SKETCH, sketch.sums, 17).bits(sketch.arrivals).rows(sketch.sums);
    for (Sketch.Chunk chunk : sketch.chunks) {
      out.bits(chunk.arrival).number(chunk.seconds).optional(chunk.excess, out::floats);
    }
    return out.toBytes();
  }

  private static Sketch readSketch(StateReader in) {
    Sketch sketch = new Sketch();
    sketch.arrivals = in.bits();
    for (int left = in.rows(sketch.sums); left > 0; left--) {
      Sketch.Chunk chunk = new Sketch.Chunk(in.bits(), in.number());
      chunk.excess = in.flag() ? in.floats() : null;
      sketch.chunks.add(chunk);
    }
    return sketch;
  }

  private static Voices readVoices(StateReader in) {
    Rows sums = new Rows();
    List<String> names = new ArrayList<>();
    for (int left = in.rows(sums); left > 0; left--) {
      names.add(in.string());
    }
    return new Voices(sums, names);
  }
}
