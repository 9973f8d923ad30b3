package dev.turnwise.operators;

import dev.turnwise.model.stream.Block;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A block in the model's own layout. */
final class BlockSerializer extends VersionedSerializer<Block> {
  private static final long serialVersionUID = 1;

  @Override
  void write(Block block, DataOutputView out) throws IOException {
    writeBytes(block.toBytes(), out);
  }

  @Override
  Block read(DataInputView in) throws IOException {
    return readState(in, Block::fromBytes);
  }

  @Override
  public Block copy(Block from) {
    return from.copy();
  }

  @Override
  public TypeSerializerSnapshot<Block> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Block> {
    public Snapshot() {
      super(BlockSerializer::new);
    }
  }
}
