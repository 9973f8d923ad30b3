package dev.turnwise.benchmarks;

import dev.turnwise.benchmarks.job.Load;
import dev.turnwise.cli.diarize.DiarizeCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;

/**
 * Times the {@code diarize} command on 100 streams, and on the same made ten times as long. Both
 * run in one JVM that has been through the long input before: starting and compiling would be most
 * of the short run, and hide any slowdown.
 */
final class GrowthBenchmark {
  private static final List<String> HEAP = List.of("-Xmx128m");

  private GrowthBenchmark() {}

  static void run(Load load, boolean quick, Path scratch, Results results)
      throws IOException, InterruptedException {
    int events = quick ? 50_000 : 100_000;
    double[] seconds =
        FileRuns.figures(
            HEAP,
            GrowthBenchmark.class,
            FileRuns.input(load, events, scratch),
            FileRuns.input(load, 10 * events, scratch));
    double small = results.figure("diarize " + events + " segments, warm, s", seconds[0]);
    double large = results.figure("diarize " + 10 * events + " segments, warm, s", seconds[1]);
    results.ratio(Goal.GROWTH, large / small);
  }

  /** Takes the short and the long file, and prints their seconds. */
  public static void main(String[] files) {
    seconds(files[1]);
    seconds(files[0]);
    double before = seconds(files[0]);
    double large = seconds(files[1]);
    double small = Results.median(new double[] {before, seconds(files[0]), seconds(files[0])});
    System.err.println(small + " " + large);
  }

  private static double seconds(String file) {
    CommandLine diarize =
        new CommandLine(new DiarizeCommand()).setOut(new PrintWriter(Writer.nullWriter()));
    long start = System.nanoTime();
    if (diarize.execute(file) != 0) {
      throw new IllegalStateException("diarize failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
