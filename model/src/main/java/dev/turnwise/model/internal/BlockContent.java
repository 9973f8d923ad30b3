package dev.turnwise.model.internal;

/** A large part of a stream's state, which is stored apart because most segments do not need it. */
public interface BlockContent {
  /** A copy that shares nothing. */
  BlockContent copy();

  /** About how much of the heap it takes. */
  long heapBytes();
}
