package dev.turnwise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.benchmarks.job.LatencyBenchmark;
import dev.turnwise.benchmarks.job.LiveBenchmark;
import dev.turnwise.benchmarks.job.Load;
import dev.turnwise.benchmarks.job.Soak;
import dev.turnwise.benchmarks.job.ThroughputBenchmark;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the benchmarks one after another, and ends in a table. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    description = "Measures turnwise on this machine, which should be doing nothing else.")
public final class Benchmarks implements Callable<Integer> {
  enum Part {
    STEPS,
    MICRO,
    AGE,
    GROWTH,
    WORDS,
    TRAINING,
    DECIMALS,
    CODECS,
    DIARIZE,
    AUDIO,

    JOB,
    LATENCY,
    LIVE,

    // Only when asked for.
    LASTING,
    SOAK
  }

  @Option(
      names = "--quick",
      description =
          "Shorter runs of decimals, codecs, job and live, with 2,000 channels in place of 10,000 and no RocksDB.")
  private boolean quick;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Recordings with 256 dimensions, in place of simulated ones.")
  private @Nullable Path data;

  @Option(
      names = "--audio",
      paramLabel = "DIR",
      description =
          "WAV files of speech, Silero's ONNX file and an extractor's. Default: ${DEFAULT-VALUE}.")
  private Path audio = Path.of("../shared/data/audio");

  @Option(names = "--json", paramLabel = "FILE", description = "Also write the results here.")
  private @Nullable Path json;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description =
          "Some of steps, micro, age, growth, words, training, decimals, codecs, diarize, audio, job, latency and live; or lasting or soak, which take about 20 minutes each.")
  private @Nullable List<Part> only;

  public static void main(String[] arguments) {
    CommandLine command =
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true);
    // The broker leaves threads behind.
    System.exit(command.execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    Path scratch = Files.createTempDirectory("turnwise-benchmarks");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(scratch)));
    try {
      if (json != null) {
        AtomicFile.checkWritable(json);
      }
      Load load = data == null ? Load.simulated() : Load.of(data);
      Results results = new Results();
      for (Part part : parts()) {
        System.err.println(part.name().toLowerCase(Locale.ROOT));
        Path folder = Files.createTempDirectory(scratch, "part");
        run(part, load, folder, results);
        FileUtils.deleteDirectory(folder.toFile());
      }
      results.print(new PrintWriter(System.out, false, UTF_8));
      if (json != null) {
        results.write(json);
      }
      return 0;
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      return 1;
    }
  }

  private Collection<Part> parts() {
    if (only != null) {
      return only;
    }
    return quick
        ? EnumSet.of(Part.DECIMALS, Part.CODECS, Part.JOB, Part.LIVE)
        : EnumSet.range(Part.STEPS, Part.LIVE);
  }

  private void run(Part part, Load load, Path scratch, Results results) throws Exception {
    switch (part) {
      case STEPS -> new Microbenchmarks(quick, scratch, results).steps();
      case MICRO -> new Microbenchmarks(quick, scratch, results).others();
      case AGE -> AgeBenchmark.run(results);
      case GROWTH -> GrowthBenchmark.run(load, quick, scratch, results);
      case WORDS -> WordsBenchmark.run(scratch, results);
      case TRAINING -> TrainingBenchmark.run(quick, scratch, results);
      case DECIMALS -> new Microbenchmarks(quick, scratch, results).decimals();
      case CODECS -> new Microbenchmarks(quick, scratch, results).codecs();
      case DIARIZE -> DiarizeBenchmark.run(load, quick, scratch, results);
      case AUDIO -> AudioBenchmark.run(audio, quick, scratch, results);
      case JOB -> ThroughputBenchmark.run(load, quick, scratch, results);
      case LIVE -> new LiveBenchmark(load, quick, scratch, results).live();
      case LASTING -> new LiveBenchmark(load, quick, scratch, results).lasting();
      case SOAK -> Soak.run(load, scratch, results);
      case LATENCY -> LatencyBenchmark.run(load, quick, scratch, results);
    }
  }

  /** Also after Ctrl-C: the scratch files are gigabytes. */
  private static void cleanUp(Path scratch) {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    FileUtils.deleteDirectoryQuietly(scratch.toFile());
  }
}
