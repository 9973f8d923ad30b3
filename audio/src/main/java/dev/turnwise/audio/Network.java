package dev.turnwise.audio;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** An ONNX model. Any number of threads may run it, and each run stays on its own thread. */
final class Network implements AutoCloseable {
  private static final String RATE_INPUT = "sr";
  private static final LongBuffer RATE =
      ByteBuffer.allocateDirect(Long.BYTES)
          .order(ByteOrder.nativeOrder())
          .asLongBuffer()
          .put(0, Sound.RATE);

  private final Path file;
  private final String cure;
  private final OrtEnvironment runtime;
  private final OrtSession session;
  private final boolean takesRate;

  /** Freeing a session under a run would crash the process. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  /** The cure ends every message about the file: what to give in its place. */
  Network(Path file, String cure) {
    this.file = file;
    this.cure = cure;
    if (!Files.isRegularFile(file)) {
      throw new BadNetworkException(file, "no such file; check the path");
    }
    runtime = NativeRuntime.start();
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      session = runtime.createSession(file.toString(), options);
    } catch (OrtException e) {
      throw refusal("this is no ONNX model, or a damaged one (" + gist(e) + ")");
    }
    takesRate = session.getInputNames().contains(RATE_INPUT);
  }

  /** Those that {@link #run} must be given. */
  List<String> inputs() {
    return session.getInputNames().stream().filter(name -> !name.equals(RATE_INPUT)).toList();
  }

  List<String> outputs() {
    return List.copyOf(session.getOutputNames());
  }

  /** Returns the wanted outputs. A network that asks for the sample rate is given it. */
  List<Tensor> run(Map<String, Tensor> inputs, List<String> wanted) {
    Map<String, OnnxTensor> given = new HashMap<>();
    use.readLock().lock();
    try {
      for (Map.Entry<String, Tensor> input : inputs.entrySet()) {
        Tensor tensor = input.getValue();
        given.put(
            input.getKey(), OnnxTensor.createTensor(runtime, tensor.values(), tensor.shape()));
      }
      if (takesRate) {
        given.put(RATE_INPUT, OnnxTensor.createTensor(runtime, RATE.duplicate(), new long[0]));
      }
      try (OrtSession.Result result = session.run(given, new LinkedHashSet<>(wanted))) {
        List<Tensor> outputs = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
          outputs.add(copy(result.get(i)));
        }
        return outputs;
      }
    } catch (OrtException e) {
      throw refusal("this model does not take its input (" + gist(e) + ")");
    } finally {
      given.values().forEach(OnnxTensor::close);
      use.readLock().unlock();
    }
  }

  private Tensor copy(OnnxValue output) {
    if (output instanceof OnnxTensor tensor && tensor.getInfo().type == OnnxJavaType.FLOAT) {
      return new Tensor(tensor.getFloatBuffer(), tensor.getInfo().getShape());
    }
    throw refusal("this model's output is not of floats");
  }

  BadNetworkException refusal(String cause) {
    return new BadNetworkException(file, cause + "; " + cure);
  }

  @Override
  public void close() {
    use.writeLock().lock();
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    } finally {
      use.writeLock().unlock();
    }
  }

  private static String gist(OrtException e) {
    return String.valueOf(e.getMessage())
        .replaceFirst("(?s).*?message: (Load model from .* failed:)?", "")
        .replaceAll("\\s+", " ")
        .replaceFirst("\\.? ?( Please .*)?$", "");
  }
}
