package dev.turnwise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.benchmarks.job.Load;
import dev.turnwise.cli.Turnwise;
import dev.turnwise.formats.event.EventEncoder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times the {@code diarize} command on 100 streams, and on the same made ten times as long. */
final class GrowthBenchmark {
  private static final int STREAMS = 100;
  private static final int EVENTS = 100_000;
  private static final List<String> HEAP = List.of("-Xmx128m");

  private GrowthBenchmark() {}

  static void run(Load load, Path scratch, Results results)
      throws IOException, InterruptedException {
    double small = results.figure("diarize 100,000 segments, s", seconds(load, EVENTS, scratch));
    double large =
        results.figure("diarize 1,000,000 segments, s", seconds(load, 10 * EVENTS, scratch));
    results.ratio(Goal.GROWTH, large / small);
  }

  private static double seconds(Load load, int events, Path scratch)
      throws IOException, InterruptedException {
    Path input = scratch.resolve("events.jsonl");
    EventEncoder encoder = new EventEncoder();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(input), 1 << 20)) {
      for (int i = 0; i < events; i++) {
        out.write(encoder.encode(load.segment(i, STREAMS)));
        out.write('\n');
      }
    }
    long start = System.nanoTime();
    Process diarize =
        ChildJvm.of(HEAP, Turnwise.class, "diarize", input.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    String errors = new String(diarize.getErrorStream().readAllBytes(), UTF_8);
    if (diarize.waitFor() != 0) {
      throw new IllegalStateException("diarize failed: " + errors);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
