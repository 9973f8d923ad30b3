package dev.turnwise.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * ONNX models of a few nodes, with the interfaces of the real ones. They are written as Protobuf by
 * hand; the numbers are the fields of {@code onnx.proto}.
 */
public final class TinyModels {
  private static final int FLOAT = 1;
  private static final int INT64 = 7;
  private static final int ANY = -1;

  private TinyModels() {}

  /**
   * How far each bin rises above its mean, against the others: that tells {@link Tones#voice}s
   * apart.
   */
  public static Path embedder(Path folder) {
    return embedder(folder, 80);
  }

  public static Path embedder(Path folder, int bins) {
    return write(
        folder.resolve("embedder-" + bins + ".onnx"),
        node("ReduceMax", "feats", "rise", ints("axes", 1), flag("keepdims", 0)),
        node("Mul", "rise rise", "peaks"),
        node("ReduceMean", "peaks", "mean", ints("axes", 1)),
        node("Sub", "peaks mean", "voice"),
        // No real voice embeds the same twice, and refine would take that for a common offset.
        node("Mul", "peaks peaks", "chaos"),
        node("Sin", "chaos", "sine"),
        node("Tanh", "sine", "wobble"),
        node("Mul", "wobble mean", "noise"),
        node("Add", "voice noise", "embs"),
        field(11, tensor("feats", FLOAT, ANY, ANY, bins)),
        field(12, tensor("embs", FLOAT, ANY, bins)));
  }

  /** Takes loudness for speech. Like Silero, it hears nothing without the last chunk's end. */
  public static Path detector(Path folder) {
    return write(
        folder.resolve("detector.onnx"),
        node("Slice", "input", "context", ints("axes", 1), ints("starts", 0), ints("ends", 64)),
        node("ReduceL2", "context", "loudness", ints("axes", 1)),
        node("Tanh", "loudness", "output"),
        node("Identity", "state", "stateN"),
        field(11, tensor("input", FLOAT, ANY, 576)),
        field(11, tensor("state", FLOAT, 2, ANY, 128)),
        field(11, tensor("sr", INT64)),
        field(12, tensor("output", FLOAT, ANY, 1)),
        field(12, tensor("stateN", FLOAT, 2, ANY, 128)));
  }

  /** Gives a vector for each frame, as a speech recogniser does. */
  public static Path frameWise(Path folder) {
    return write(
        folder.resolve("frames.onnx"),
        node("Identity", "feats", "embs"),
        field(11, tensor("feats", FLOAT, ANY, ANY, 80)),
        field(12, tensor("embs", FLOAT, ANY, ANY, 80)));
  }

  /** The options that make a command use these. */
  public static List<Object> options(Path folder) {
    return List.of("--embedder", embedder(folder), "--vad", detector(folder));
  }

  private static Path write(Path file, byte[]... graph) {
    byte[] irVersion = number(1, 4);
    byte[] operatorSet = field(8, number(2, 9));
    try {
      return Files.write(
          file, join(irVersion, operatorSet, field(7, join(graph), text(2, "tiny"))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] node(String operator, String inputs, String output, byte[]... attributes) {
    byte[][] names = Stream.of(inputs.split(" ")).map(name -> text(1, name)).toArray(byte[][]::new);
    return field(1, join(names), text(2, output), text(4, operator), join(attributes));
  }

  private static byte[] flag(String name, int value) {
    return field(5, text(1, name), number(3, value), number(20, 2));
  }

  private static byte[] ints(String name, int value) {
    return field(5, text(1, name), number(8, value), number(20, 7));
  }

  private static byte[] tensor(String name, int type, int... shape) {
    byte[][] axes =
        IntStream.of(shape)
            .mapToObj(size -> size == ANY ? field(1) : field(1, number(1, size)))
            .toArray(byte[][]::new);
    return join(text(1, name), field(2, field(1, number(1, type), field(2, axes))));
  }

  private static byte[] text(int field, String value) {
    return field(field, value.getBytes(UTF_8));
  }

  private static byte[] number(int field, int value) {
    return join(varint(field << 3), varint(value));
  }

  private static byte[] field(int field, byte[]... parts) {
    return join(varint((field << 3) | 2), varint(join(parts).length), join(parts));
  }

  private static byte[] varint(int value) {
    return value < 128
        ? new byte[] {(byte) value}
        : join(new byte[] {(byte) (value | 128)}, varint(value >> 7));
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
