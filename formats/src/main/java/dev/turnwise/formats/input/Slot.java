package dev.turnwise.formats.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;

/**
 * A row without its embedding, a line of a segments file, or the two once they have met.
 *
 * @param index the number under the key
 * @param row the row's number in its source
 * @param line the line's number in the segments file
 */
record Slot(String key, long index, long row, String stream, double start, double end, long line) {
  static final Comparator<Slot> BY_ROW = Comparator.comparingLong(Slot::row);
  static final Comparator<Slot> BY_KEY =
      Comparator.comparing(Slot::key)
          .thenComparingLong(Slot::index)
          .thenComparingLong(Slot::row)
          .thenComparingLong(Slot::line);
  static final Comparator<Slot> BY_TIME =
      Comparator.comparingDouble(Slot::start)
          .thenComparingDouble(Slot::end)
          .thenComparingLong(Slot::row)
          .thenComparingLong(Slot::line);

  static final Sorter.Codec<Slot> CODEC =
      new Sorter.Codec<>() {
        @Override
        public void write(Slot slot, DataOutput out) throws IOException {
          writeText(slot.key, out);
          out.writeLong(slot.index);
          out.writeLong(slot.row);
          writeText(slot.stream, out);
          out.writeDouble(slot.start);
          out.writeDouble(slot.end);
          out.writeLong(slot.line);
        }

        @Override
        public Slot read(DataInput in) throws IOException {
          return new Slot(
              readText(in),
              in.readLong(),
              in.readLong(),
              readText(in),
              in.readDouble(),
              in.readDouble(),
              in.readLong());
        }

        @Override
        public int weight(Slot slot) {
          return 120 + slot.key.length();
        }
      };

  static Slot ofRow(String key, long index, long row) {
    return new Slot(key, index, row, "", 0, 0, 0);
  }

  Slot keyed(String newKey, long newIndex) {
    return new Slot(newKey, newIndex, row, stream, start, end, line);
  }

  /** Unlike {@code writeUTF}, of any length. */
  static void writeText(String text, DataOutput out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String readText(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }
}
