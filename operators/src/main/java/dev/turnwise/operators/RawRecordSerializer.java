package dev.turnwise.operators;

import dev.turnwise.operators.RawRecord.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** Topic, partition, offset, key, value; from layout 2 on, the headers. */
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
    out.writeInt(record.headers().size());
    for (Header header : record.headers()) {
      StringValue.writeString(header.name(), out);
      writeOptional(header.value(), out);
    }
  }

  @Override
  int version() {
    return 2;
  }

  @Override
  RawRecord read(DataInputView in) throws IOException {
    return read(in, true);
  }

  @Override
  RawRecord readOther(int version, DataInputView in) throws IOException {
    return version == 1 ? read(in, false) : super.readOther(version, in);
  }

  private static RawRecord read(DataInputView in, boolean hasHeaders) throws IOException {
    return new RawRecord(
        in.readUTF(),
        in.readInt(),
        in.readLong(),
        readOptional(in),
        readOptional(in),
        hasHeaders ? readHeaders(in) : List.of());
  }

  private static List<Header> readHeaders(DataInputView in) throws IOException {
    List<Header> headers = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      headers.add(new Header(StringValue.readString(in), readOptional(in)));
    }
    return headers;
  }

  @Override
  public RawRecord copy(RawRecord from) {
    return new RawRecord(
        from.topic(),
        from.partition(),
        from.offset(),
        copyOf(from.key()),
        copyOf(from.value()),
        from.headers().stream().map(h -> new Header(h.name(), copyOf(h.value()))).toList());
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
