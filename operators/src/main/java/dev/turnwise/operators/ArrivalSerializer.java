package dev.turnwise.operators;

import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** What crosses the shuffle: the stream, a byte for the kind of event, its fields, the original. */
final class ArrivalSerializer extends VersionedSerializer<Arrival> {
  private static final long serialVersionUID = 1;
  private static final int SEGMENT = 0;
  private static final int ENROLL = 1;
  private static final int FORGET = 2;
  private static final int CONFIGURE = 3;
  private static final int END = 4;
  private static final int CAPTION = 5;

  /** Vectors pass through here in one piece; a call for each float costs more than clustering. */
  private record Scratch(byte[] bytes, FloatBuffer floats) {}

  private transient @Nullable Scratch scratch;
  private transient @Nullable EventDecoder captions;

  @Override
  void write(Arrival arrival, DataOutputView out) throws IOException {
    writeEvent(arrival.event(), out);
    RawRecord original = arrival.original();
    out.writeBoolean(original != null);
    if (original != null) {
      RawRecordSerializer.INSTANCE.serialize(original, out);
    }
  }

  @Override
  Arrival read(DataInputView in) throws IOException {
    return new Arrival(
        readEvent(in), in.readBoolean() ? RawRecordSerializer.INSTANCE.deserialize(in) : null);
  }

  @Override
  public Arrival copy(Arrival from) {
    InputEvent event = from.event();
    if (event instanceof Segment s) {
      event =
          new Segment(s.stream(), s.start(), s.end(), s.embedding().clone(), s.variance(), s.id());
    } else if (event instanceof Enroll e) {
      event = new Enroll(e.stream(), e.speaker(), e.vector().clone(), e.preprocessed());
    }
    RawRecord original = from.original();
    return new Arrival(
        event, original == null ? null : RawRecordSerializer.INSTANCE.copy(original));
  }

  @Override
  public ArrivalSerializer duplicate() {
    return new ArrivalSerializer();
  }

  private void writeEvent(InputEvent event, DataOutputView out) throws IOException {
    StringValue.writeString(event.stream(), out);
    if (event instanceof Segment segment) {
      out.writeByte(SEGMENT);
      out.writeDouble(segment.start());
      out.writeDouble(segment.end());
      writeVector(segment.embedding(), out);
      out.writeDouble(segment.variance());
      StringValue.writeString(segment.id(), out);
    } else if (event instanceof Enroll enroll) {
      out.writeByte(ENROLL);
      StringValue.writeString(enroll.speaker(), out);
      writeVector(enroll.vector(), out);
      out.writeBoolean(enroll.preprocessed());
    } else if (event instanceof Forget forget) {
      out.writeByte(FORGET);
      StringValue.writeString(forget.speaker(), out);
    } else if (event instanceof Configure configure) {
      out.writeByte(CONFIGURE);
      out.writeInt(configure.maxSpeakers());
    } else if (event instanceof End) {
      out.writeByte(END);
    } else if (event instanceof InputEvent.Caption) {
      // Captions are few beside segments, so their JSON will do.
      out.writeByte(CAPTION);
      writeBytes(new EventEncoder().encode(event), out);
    } else {
      throw new IllegalArgumentException("no layout for " + event.getClass());
    }
  }

  private InputEvent readEvent(DataInputView in) throws IOException {
    String stream = StringValue.readString(in);
    int kind = in.readByte();
    return switch (kind) {
      case SEGMENT ->
          new Segment(
              stream,
              in.readDouble(),
              in.readDouble(),
              readVector(in),
              in.readDouble(),
              StringValue.readString(in));
      case ENROLL ->
          new Enroll(stream, StringValue.readString(in), readVector(in), in.readBoolean());
      case FORGET -> new Forget(stream, StringValue.readString(in));
      case CONFIGURE -> new Configure(stream, in.readInt());
      case END -> new End(stream);
      case CAPTION -> captions().decode(null, readBytes(in));
      default -> throw new IOException("unknown kind of event: " + kind);
    };
  }

  private void writeVector(float[] vector, DataOutputView out) throws IOException {
    Scratch buffer = scratch();
    buffer.floats().put(0, vector);
    out.writeShort(vector.length);
    out.write(buffer.bytes(), 0, vector.length * Float.BYTES);
  }

  private float[] readVector(DataInputView in) throws IOException {
    Scratch buffer = scratch();
    float[] vector = new float[in.readUnsignedShort()];
    in.readFully(buffer.bytes(), 0, vector.length * Float.BYTES);
    buffer.floats().get(0, vector);
    return vector;
  }

  private EventDecoder captions() {
    if (captions == null) {
      captions = new EventDecoder();
    }
    return captions;
  }

  private Scratch scratch() {
    if (scratch == null) {
      byte[] bytes = new byte[Limits.MAX_DIMENSION * Float.BYTES];
      scratch =
          new Scratch(bytes, ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
    }
    return scratch;
  }

  @Override
  public TypeSerializerSnapshot<Arrival> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Arrival> {
    public Snapshot() {
      super(ArrivalSerializer::new);
    }
  }
}
