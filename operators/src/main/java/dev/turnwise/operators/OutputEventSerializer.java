package dev.turnwise.operators;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.OutputEvent;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** An output event as its JSON. Used only where a sink is not chained to the function. */
final class OutputEventSerializer extends VersionedSerializer<OutputEvent> {
  private static final long serialVersionUID = 1;

  private transient @Nullable EventEncoder encoder;

  @Override
  void write(OutputEvent event, DataOutputView out) throws IOException {
    writeBytes(json(event), out);
  }

  @Override
  OutputEvent read(DataInputView in) throws IOException {
    return OutputEventDecoder.decode(readBytes(in));
  }

  /** A summary's voices are the only part of an event that can change. */
  @Override
  public OutputEvent copy(OutputEvent from) {
    return from instanceof OutputEvent.Summary ? OutputEventDecoder.decode(json(from)) : from;
  }

  @Override
  public OutputEventSerializer duplicate() {
    return new OutputEventSerializer();
  }

  private byte[] json(OutputEvent event) {
    if (encoder == null) {
      encoder = new EventEncoder();
    }
    return encoder.encode(event);
  }

  @Override
  public TypeSerializerSnapshot<OutputEvent> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<OutputEvent> {
    public Snapshot() {
      super(OutputEventSerializer::new);
    }
  }
}
