package dev.turnwise.operators;

/** The bytes array[from…to), not copied. */
record Slice(byte[] array, int from, int to) {
  int length() {
    return to - from;
  }
}
