package dev.turnwise.benchmarks;

import dev.turnwise.benchmarks.job.Load;
import dev.turnwise.cli.Turnwise;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.internal.text.TextBytes;
import dev.turnwise.model.Presets;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The processor time of {@code diarize} for a further {@code vb} segment, against that of a loop
 * that only reads its line, decodes it and takes its step. Each is the difference between a whole
 * process on a long input and one on a shorter, so that starting drops out.
 */
final class DiarizeBenchmark {
  private static final String MODEL = "but-resnet101";

  private DiarizeBenchmark() {}

  static void run(Load load, boolean quick, Path scratch, Results results)
      throws IOException, InterruptedException {
    // With fewer, the difference would hold much of the compiler's work.
    int few = 1_000_000;
    int many = 4 * few;
    String shorter = FileRuns.input(load, few, scratch);
    String longer = FileRuns.input(load, many, scratch);
    int rounds = quick ? 3 : 5;
    double[] command = new double[rounds];
    double[] bare = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      command[round] = (nanos("command", longer) - nanos("command", shorter)) / (many - few);
      bare[round] = (nanos("bare", longer) - nanos("bare", shorter)) / (many - few);
    }
    double whole =
        results.figure("diarize, a further vb segment, processor ns", Results.median(command));
    double least =
        results.figure("its line, decoding and step, processor ns", Results.median(bare));
    results.ratio(Goal.DIARIZE, whole / least);
  }

  private static double nanos(String way, String file) throws IOException, InterruptedException {
    return FileRuns.figures(List.of(), DiarizeBenchmark.class, way, file)[0];
  }

  /** Takes the way and the file, and prints the process's processor time as it exits. */
  public static void main(String[] arguments) throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(DiarizeBenchmark::printProcessorTime));
    if (arguments[0].equals("bare")) {
      bare(Path.of(arguments[1]));
    } else {
      Turnwise.main(new String[] {"diarize", arguments[1], "--algorithm=vb", "--model=" + MODEL});
    }
  }

  private static void printProcessorTime() {
    System.err.println(ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos());
  }

  private static void bare(Path file) throws IOException {
    Diarizer diarizer =
        Diarizer.builder()
            .model(Presets.named(MODEL).orElseThrow())
            .algorithm(Algorithm.VB)
            .build();
    Map<String, StreamDiarizer> streams = new HashMap<>();
    EventDecoder decoder = new EventDecoder();
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try (TextBytes lines = new TextBytes(in, Limits.MAX_EVENT_BYTES, UncheckedIOException::new)) {
      while (lines.peek() >= 0) {
        lines.startPiece();
        lines.takeLine();
        InputEvent event = decoder.decode(null, lines.piece(), 0, lines.length());
        streams.computeIfAbsent(event.stream(), diarizer::open).accept(event, answer -> {});
      }
    }
  }
}
