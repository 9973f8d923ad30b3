package dev.turnwise.operators;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** Topic, partition, offset, key, value. */
final class RawRecordSerializer extends VersionedSerializer<RawRecord> {
  private static final long serialVersionUID = 1;
  static final RawRecordSerializer INSTANCE = new RawRecordSerializer();

  @Override
  void write(RawRecord record, DataOutputView out) throws IOException {
    out.writeUTF(record.topic());
    out.writeInt(record.partition());
    out.writeLong(record.offset());
    writeOptional(record.key(), out);
    writeOptional(record.value(), out);
  }

  @Override
  RawRecord read(DataInputView in) throws IOException {
    return new RawRecord(
        in.readUTF(), in.readInt(), in.readLong(), readOptional(in), readOptional(in));
  }

  @Override
  public RawRecord copy(RawRecord from) {
    return new RawRecord(
        from.topic(), from.partition(), from.offset(), copyOf(from.key()), copyOf(from.value()));
  }

  private static void writeOptional(byte @Nullable [] bytes, DataOutputView out)
      throws IOException {
    out.writeBoolean(bytes != null);
    if (bytes != null) {
      writeBytes(bytes, out);
    }
  }

  private static byte @Nullable [] readOptional(DataInputView in) throws IOException {
    return in.readBoolean() ? readBytes(in) : null;
  }

  private static byte @Nullable [] copyOf(byte @Nullable [] bytes) {
    return bytes == null ? null : bytes.clone();
  }

  @Override
  public TypeSerializerSnapshot<RawRecord> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<RawRecord> {
    public Snapshot() {
      super(RawRecordSerializer::new);
    }
  }
}
