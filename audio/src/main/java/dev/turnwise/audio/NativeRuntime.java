package dev.turnwise.audio;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Starts ONNX Runtime, whose native libraries come out of its jar. */
final class NativeRuntime {
  private NativeRuntime() {}

  static OrtEnvironment start() {
    try {
      // It would print each error that it also throws.
      OrtEnvironment runtime =
          OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      runtime.setTelemetry(false);
      removeUnpackedFiles();
      return runtime;
    } catch (LinkageError | OrtException e) {
      throw new BadNetworkException(
          "ONNX Runtime",
          "does not start (%s); it needs Linux with glibc or macOS on Arm, and a java.io.tmpdir from which programs may run"
              .formatted(e));
    }
  }

  /**
   * Loaded libraries need their files no more. Left alone, every run leaves a folder behind, and
   * one that is killed leaves 24 MB in it. No public method tells where that is.
   */
  private static void removeUnpackedFiles() {
    try {
      Field field = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
      field.setAccessible(true);
      File folder = ((Path) field.get(null)).toFile();
      Stream.of(Objects.requireNonNullElse(folder.listFiles(), new File[0])).forEach(File::delete);
      folder.delete();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
