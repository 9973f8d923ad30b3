package dev.turnwise.operators;

import dev.turnwise.model.event.Rejection;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** The original record, the reason's name, the message. */
final class RejectedRecordSerializer extends VersionedSerializer<RejectedRecord> {
  private static final long serialVersionUID = 1;

  @Override
  void write(RejectedRecord record, DataOutputView out) throws IOException {
    RawRecordSerializer.INSTANCE.serialize(record.original(), out);
    out.writeUTF(record.reason().name());
    StringValue.writeString(record.message(), out);
  }

  @Override
  RejectedRecord read(DataInputView in) throws IOException {
    return new RejectedRecord(
        RawRecordSerializer.INSTANCE.deserialize(in),
        Rejection.valueOf(in.readUTF()),
        StringValue.readString(in));
  }

  @Override
  public RejectedRecord copy(RejectedRecord from) {
    return new RejectedRecord(
        RawRecordSerializer.INSTANCE.copy(from.original()), from.reason(), from.message());
  }

  @Override
  public TypeSerializerSnapshot<RejectedRecord> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<RejectedRecord> {
    public Snapshot() {
      super(RejectedRecordSerializer::new);
    }
  }
}
