package dev.turnwise.model.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** 64 bits that stand for something in stored state, and so may never change. */
public final class Digest {
  private Digest() {}

  /** Stands for a name that must not be stored. */
  public static long of(String name) {
    byte[] text = name.getBytes(UTF_8);
    byte[] bytes = new byte[Integer.BYTES + text.length];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(text.length).put(text);
    return of(bytes);
  }

  public static long of(byte[] bytes) {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(bytes)).getLong();
    } catch (NoSuchAlgorithmException everyJvmHasIt) {
      throw new AssertionError(everyJvmHasIt);
    }
  }
}
