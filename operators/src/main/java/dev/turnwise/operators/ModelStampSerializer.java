package dev.turnwise.operators;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** The fingerprint, then the description. */
final class ModelStampSerializer extends VersionedSerializer<ModelStamp> {
  private static final long serialVersionUID = 1;

  @Override
  void write(ModelStamp stamp, DataOutputView out) throws IOException {
    out.writeLong(stamp.fingerprint());
    StringValue.writeString(stamp.description(), out);
  }

  @Override
  ModelStamp read(DataInputView in) throws IOException {
    return new ModelStamp(in.readLong(), StringValue.readString(in));
  }

  @Override
  public ModelStamp copy(ModelStamp from) {
    return from;
  }

  @Override
  public TypeSerializerSnapshot<ModelStamp> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<ModelStamp> {
    public Snapshot() {
      super(ModelStampSerializer::new);
    }
  }
}
