package dev.turnwise.benchmarks.micro;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One record in and one out, at 256 dimensions. */
@State(Scope.Thread)
public class CodecBenchmark {
  private final EventDecoder decoder = new EventDecoder();
  private final EventEncoder encoder = new EventEncoder();
  private final InputEvent.Segment segment = new Panel(1, 256).next();
  private final byte[] key = segment.stream().getBytes(UTF_8);
  private final byte[] base64 = encoder.encode(segment);
  private final byte[] withUnknownField =
      (new String(base64, 0, base64.length - 1, UTF_8) + ",\"channel\":7}").getBytes(UTF_8);
  private final OutputEvent label =
      new OutputEvent.Label(
          "panel", 77, 12.48, 13.92, "spk2", 0.98, Double.NaN, false, false, null);

  @Benchmark
  public InputEvent decodeBase64() {
    return decoder.decode(key, base64);
  }

  @Benchmark
  public InputEvent decodeWithUnknownField() {
    return decoder.decode(key, withUnknownField);
  }

  @Benchmark
  public InputEvent decodeAvro(Framed framed) {
    return framed.decode(key, framed.avro);
  }

  @Benchmark
  public InputEvent decodeProtobuf(Framed framed) {
    return framed.decode(key, framed.protobuf);
  }

  @Benchmark
  public byte[] encodeLabel() {
    return encoder.encode(label);
  }

  @Benchmark
  public byte[] encodeLabelInAvro(Framed framed) {
    return framed.avroLabels.frame(encoder.encode(label));
  }

  @Benchmark
  public byte[] encodeLabelInProtobuf(Framed framed) {
    return framed.protobufLabels.frame(encoder.encode(label));
  }
}
