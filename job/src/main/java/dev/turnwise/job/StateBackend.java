package dev.turnwise.job;

import java.util.Locale;

/** Where streams' state lives between checkpoints. Prints as it is written on a command line. */
enum StateBackend {
  HEAP,
  ROCKSDB;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its value of {@code state.backend.type}. */
  String flinkName() {
    return this == HEAP ? "hashmap" : "rocksdb";
  }
}
