package dev.turnwise.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;

/** Embeddings as NumPy and Kaldi store them. */
public final class EmbeddingBytes {
  private EmbeddingBytes() {}

  /** A float32 array of shape (N, d). */
  public static byte[] npy(float[]... rows) {
    return join(npyHeader("<f4", false, rows.length + ", " + rows[0].length), floats(rows));
  }

  public static byte[] npyHeader(String dtype, boolean fortran, String shape) {
    String text =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(dtype, fortran ? "True" : "False", shape);
    byte[] length = little(2).putShort((short) text.length()).array();
    return join("\u0093NUMPY\1\0".getBytes(ISO_8859_1), length, text.getBytes(ISO_8859_1));
  }

  /** An entry of a binary archive. */
  public static byte[] kaldiVector(String key, float... values) {
    return join(kaldiHeader(key, "FV", values.length), floats(values));
  }

  public static byte[] kaldiMatrix(String key, float[]... rows) {
    return join(kaldiHeader(key, "FM", rows.length, rows[0].length), floats(rows));
  }

  public static byte[] kaldiHeader(String key, String type, int... sizes) {
    ByteBuffer bytes = little(5 * sizes.length);
    Arrays.stream(sizes).forEach(size -> bytes.put((byte) 4).putInt(size));
    return join((key + " \0B" + type + " ").getBytes(UTF_8), bytes.array());
  }

  /** Little-endian float32, row after row. */
  public static byte[] floats(float[]... rows) {
    ByteBuffer bytes = little(Float.BYTES * Arrays.stream(rows).mapToInt(row -> row.length).sum());
    Arrays.stream(rows).forEach(bytes.asFloatBuffer()::put);
    return bytes.array();
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  public static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
