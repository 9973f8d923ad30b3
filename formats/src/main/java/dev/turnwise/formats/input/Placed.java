package dev.turnwise.formats.input;

import dev.turnwise.model.event.InputEvent.Segment;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A segment that waits for its turn, with the slot that says when that is. */
record Placed(Slot slot, String place, Segment segment) {
  static final Sorter.Codec<Placed> CODEC =
      new Sorter.Codec<>() {
        @Override
        public void write(Placed placed, DataOutput out) throws IOException {
          Segment segment = placed.segment;
          Slot.CODEC.write(placed.slot, out);
          Slot.writeText(placed.place, out);
          Slot.writeText(segment.id() == null ? "" : segment.id(), out);
          out.writeDouble(segment.variance());
          ByteBuffer values = ByteBuffer.allocate(Float.BYTES * segment.embedding().length);
          values.asFloatBuffer().put(segment.embedding());
          out.writeInt(segment.embedding().length);
          out.write(values.array());
        }

        @Override
        public Placed read(DataInput in) throws IOException {
          Slot slot = Slot.CODEC.read(in);
          String place = Slot.readText(in);
          String id = Slot.readText(in);
          double variance = in.readDouble();
          float[] embedding = new float[in.readInt()];
          byte[] values = new byte[Float.BYTES * embedding.length];
          in.readFully(values);
          ByteBuffer.wrap(values).asFloatBuffer().get(embedding);
          return new Placed(
              slot,
              place,
              new Segment(
                  slot.stream(),
                  slot.start(),
                  slot.end(),
                  embedding,
                  variance,
                  id.isEmpty() ? null : id));
        }

        @Override
        public int weight(Placed placed) {
          return 300 + placed.place.length() + Float.BYTES * placed.segment.embedding().length;
        }
      };
}
