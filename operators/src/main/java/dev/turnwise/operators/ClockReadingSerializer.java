package dev.turnwise.operators;

import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Uptime, the wall clock, the parallelism and the two timeouts. Times are milliseconds. */
final class ClockReadingSerializer extends VersionedSerializer<ClockReading> {
  private static final long serialVersionUID = 1;

  @Override
  void write(ClockReading reading, DataOutputView out) throws IOException {
    out.writeLong(reading.uptime());
    out.writeLong(reading.wallClock());
    out.writeInt(reading.parallelism());
    out.writeLong(reading.timeouts().flushAfter().toMillis());
    out.writeLong(reading.timeouts().idleTimeout().toMillis());
  }

  @Override
  ClockReading read(DataInputView in) throws IOException {
    return new ClockReading(
        in.readLong(),
        in.readLong(),
        in.readInt(),
        new Timeouts(Duration.ofMillis(in.readLong()), Duration.ofMillis(in.readLong())));
  }

  @Override
  public ClockReading copy(ClockReading from) {
    return from;
  }

  @Override
  public TypeSerializerSnapshot<ClockReading> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<ClockReading> {
    public Snapshot() {
      super(ClockReadingSerializer::new);
    }
  }
}
