package dev.turnwise.model.stream;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.state.BlockLayout;

/**
 * A part of a stream's state that most segments do not need: one speaker's sketch, or the enrolled
 * voices. It is opaque and mutable.
 */
public abstract sealed class Block {
  private static final class Wrapper extends Block {
    Wrapper(BlockContent content) {
      super(content);
    }

    @Override
    public long heapBytes() {
      return content.heapBytes();
    }
  }

  final BlockContent content;

  private Block(BlockContent content) {
    this.content = content;
  }

  static Block of(BlockContent content) {
    return new Wrapper(content);
  }

  public final byte[] toBytes() {
    return BlockLayout.write(content);
  }

  /** Reads what this release, or an earlier one, wrote with {@link #toBytes}. */
  public static Block fromBytes(byte[] bytes) {
    return of(BlockLayout.read(bytes));
  }

  /** A copy that shares nothing. */
  public Block copy() {
    return of(content.copy());
  }

  /** About how much of the heap it takes, for a cache to budget by. */
  public abstract long heapBytes();
}
