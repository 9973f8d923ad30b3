package dev.turnwise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.benchmarks.job.Load;
import dev.turnwise.formats.event.EventEncoder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What the benchmarks of {@code diarize} share: their input, and a JVM that prints a figure. */
final class FileRuns {
  private static final int STREAMS = 100;

  private FileRuns() {}

  /** Writes the load's first events as JSON Lines with base64, and returns the file's name. */
  static String input(Load load, int events, Path folder) throws IOException {
    Path input = folder.resolve(events + ".jsonl");
    EventEncoder encoder = new EventEncoder();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(input), 1 << 20)) {
      for (int i = 0; i < events; i++) {
        out.write(encoder.encode(load.segment(i, STREAMS)));
        out.write('\n');
      }
    }
    return input.toString();
  }

  /** The numbers on the last line of a new JVM's standard error. */
  static double[] figures(List<String> heap, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    Process child =
        ChildJvm.of(heap, main, arguments).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    String errors = new String(child.getErrorStream().readAllBytes(), UTF_8).strip();
    if (child.waitFor() != 0) {
      throw new IllegalStateException(main.getSimpleName() + " failed: " + errors);
    }
    String last = errors.substring(errors.lastIndexOf('\n') + 1);
    return Arrays.stream(last.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
