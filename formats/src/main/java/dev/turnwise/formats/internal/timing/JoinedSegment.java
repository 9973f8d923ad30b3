package dev.turnwise.formats.internal.timing;

import dev.turnwise.model.event.InputEvent.Segment;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A segment with its embedding, to be sorted by its join record when rows are out of order. */
record JoinedSegment(JoinRecord joined, String place, Segment segment) {
  static final ExternalSorter.Codec<JoinedSegment> CODEC =
      new ExternalSorter.Codec<>() {
        @Override
        public void write(JoinedSegment queued, DataOutput out) throws IOException {
          Segment segment = queued.segment;
          JoinRecord.CODEC.write(queued.joined, out);
          JoinRecord.writeText(queued.place, out);
          JoinRecord.writeText(segment.id() == null ? "" : segment.id(), out);
          out.writeDouble(segment.variance());
          ByteBuffer values = ByteBuffer.allocate(Float.BYTES * segment.embedding().length);
          values.asFloatBuffer().put(segment.embedding());
          out.writeInt(segment.embedding().length);
          out.write(values.array());
        }

        @Override
        public JoinedSegment read(DataInput in) throws IOException {
          JoinRecord joined = JoinRecord.CODEC.read(in);
          String place = JoinRecord.readText(in);
          String id = JoinRecord.readText(in);
          double variance = in.readDouble();
          float[] embedding = new float[in.readInt()];
          byte[] values = new byte[Float.BYTES * embedding.length];
          in.readFully(values);
          ByteBuffer.wrap(values).asFloatBuffer().get(embedding);
          return new JoinedSegment(
              joined,
              place,
              new Segment(
                  joined.stream(),
                  joined.start(),
                  joined.end(),
                  embedding,
                  variance,
                  id.isEmpty() ? null : id));
        }

        @Override
        public int weight(JoinedSegment queued) {
          return 300 + queued.place.length() + Float.BYTES * queued.segment.embedding().length;
        }
      };
}
