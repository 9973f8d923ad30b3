package dev.turnwise.audio;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which a WAV file stores a sample without compression. */
enum Encoding {
  UNSIGNED_8(1, 1),
  SIGNED_16(1, 2),
  SIGNED_24(1, 3),
  SIGNED_32(1, 4),
  FLOAT_32(3, 4),
  FLOAT_64(3, 8),
  A_LAW(6, 1),
  MU_LAW(7, 1);

  private final int tag;
  final int bytes;

  Encoding(int tag, int bytes) {
    this.tag = tag;
    this.bytes = bytes;
  }

  /** By the header's format tag; null for any other codec. */
  static @Nullable Encoding of(int tag, int bytes) {
    return Stream.of(values())
        .filter(encoding -> encoding.tag == tag && encoding.bytes == bytes)
        .findFirst()
        .orElse(null);
  }

  /** The sample at that place of a little-endian buffer, with full scale at 1. */
  float decode(ByteBuffer data, int at) {
    return switch (this) {
      case UNSIGNED_8 -> ((data.get(at) & 0xFF) - 128) / 0x1p7f;
      case SIGNED_16 -> data.getShort(at) / 0x1p15f;
      case SIGNED_24 -> ((data.getShort(at + 1) << 8) | (data.get(at) & 0xFF)) / 0x1p23f;
      case SIGNED_32 -> data.getInt(at) / 0x1p31f;
      case FLOAT_32 -> finite(data.getFloat(at));
      case FLOAT_64 -> finite((float) data.getDouble(at));
      case A_LAW -> expandALaw(data.get(at) ^ 0x55) / 0x1p15f;
      case MU_LAW -> expandMuLaw(~data.get(at)) / 0x1p15f;
    };
  }

  /** One NaN would stay in the detector's state, and hide all speech after it. */
  private static float finite(float sample) {
    return Math.abs(sample) <= 0x1p31f ? sample : 0;
  }

  // A code of G.711 is a sign, three bits of exponent and four of mantissa.

  private static int expandALaw(int code) {
    int exponent = (code >> 4) & 7;
    int step = ((code & 15) << 4) + 8;
    int magnitude = exponent == 0 ? step : (step + 256) << (exponent - 1);
    return (code & 128) != 0 ? magnitude : -magnitude;
  }

  private static int expandMuLaw(int code) {
    int magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
    return (code & 128) != 0 ? -magnitude : magnitude;
  }
}
