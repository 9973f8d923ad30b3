package dev.turnwise.formats.internal.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;

/**
 * What is sorted to join rows with the lines of a segments file. Before the join it is a row
 * ({@code key}, {@code index}, {@code row}) or a line (all but {@code row}); after it, a row with
 * its line's stream and times. It has no embedding, so it is small.
 *
 * @param index the number, from 0, among the rows or lines that share the key
 * @param row the row's number in its group of files
 * @param line the line's number in the segments file
 */
record JoinRecord(
    String key, long index, long row, String stream, double start, double end, long line) {
  static final Comparator<JoinRecord> BY_ROW = Comparator.comparingLong(JoinRecord::row);
  static final Comparator<JoinRecord> BY_KEY =
      Comparator.comparing(JoinRecord::key)
          .thenComparingLong(JoinRecord::index)
          .thenComparingLong(JoinRecord::row)
          .thenComparingLong(JoinRecord::line);
  static final Comparator<JoinRecord> BY_TIME =
      Comparator.comparingDouble(JoinRecord::start)
          .thenComparingDouble(JoinRecord::end)
          .thenComparingLong(JoinRecord::row)
          .thenComparingLong(JoinRecord::line);

  static final ExternalSorter.Codec<JoinRecord> CODEC =
      new ExternalSorter.Codec<>() {
        @Override
        public void write(JoinRecord item, DataOutput out) throws IOException {
          writeText(item.key, out);
          out.writeLong(item.index);
          out.writeLong(item.row);
          writeText(item.stream, out);
          out.writeDouble(item.start);
          out.writeDouble(item.end);
          out.writeLong(item.line);
        }

        @Override
        public JoinRecord read(DataInput in) throws IOException {
          return new JoinRecord(
              readText(in),
              in.readLong(),
              in.readLong(),
              readText(in),
              in.readDouble(),
              in.readDouble(),
              in.readLong());
        }

        @Override
        public int weight(JoinRecord item) {
          return 120 + item.key.length();
        }
      };

  static JoinRecord ofRow(String key, long index, long row) {
    return new JoinRecord(key, index, row, "", 0, 0, 0);
  }

  JoinRecord withKey(String newKey, long newIndex) {
    return new JoinRecord(newKey, newIndex, row, stream, start, end, line);
  }

  JoinRecord in(String otherStream) {
    return new JoinRecord(key, index, row, otherStream, start, end, line);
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
