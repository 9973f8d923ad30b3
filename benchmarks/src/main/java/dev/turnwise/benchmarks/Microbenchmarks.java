package dev.turnwise.benchmarks;

import dev.turnwise.benchmarks.micro.Panel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, and takes each one's median iteration. */
final class Microbenchmarks {
  /** A young generation that is soon reused: the first touch of a page costs more than a step. */
  private static final List<String> HEAP = List.of("-Xmx1g", "-Xmn32m");

  private final boolean quick;
  private final Path log;
  private final Results results;

  Microbenchmarks(boolean quick, Path scratch, Results results) {
    this.log = scratch.resolve("jmh.log");
    this.quick = quick;
    this.results = results;
  }

  /** The steps that have goals. They alternate with the dot products, fork by fork. */
  void steps() throws RunnerException {
    int rounds = quick ? 3 : 7;
    Map<String, double[]> times = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      ChainedOptionsBuilder options =
          options("ClustererBenchmark.step")
              .include("sixteenDots")
              .param("clusterer", "vb/sph-plda", "vb/psda", "refine")
              .param("speakers", "16")
              .param("dimension", "256")
              .warmupIterations(6);
      for (RunResult result : new Runner(options.build()).run()) {
        String name = Objects.toString(result.getParams().getParam("clusterer"), "dots");
        times.computeIfAbsent(name, key -> new double[rounds])[round] = nanos(result);
      }
    }
    double dots = results.figure("16 dot products in one batch, ns", median(times, "dots"));
    double plda = results.figure("a vb/sph-plda step, ns", median(times, "vb/sph-plda"));
    double psda = results.figure("a vb/psda step, ns", median(times, "vb/psda"));
    double refine = results.figure("a refine step, ns", median(times, "refine"));
    results.ratio(Goal.STEP_VB, Math.max(plda, psda) / dots);
    results.ratio(Goal.STEP_REFINE, refine / dots);
  }

  /** The short cut against Jackson. */
  void decimals() throws RunnerException {
    Map<String, double[]> times = alternate("DecimalsBenchmark");
    double jackson = results.figure("decimals through Jackson, ns", median(times, "jackson"));
    double decoder = results.figure("decoding decimals, ns", median(times, "decoder"));
    results.ratio(Goal.DECIMALS, decoder / jackson);
  }

  /** The framed formats against plain JSON. */
  void codecs() throws RunnerException {
    Map<String, double[]> times = alternate("CodecBenchmark.decode(Base64|Avro|Protobuf)");
    double json = results.figure("decoding base64, ns", median(times, "decodeBase64"));
    double avro = results.figure("decoding Avro, ns", median(times, "decodeAvro"));
    double protobuf = results.figure("decoding Protobuf, ns", median(times, "decodeProtobuf"));
    results.ratio(Goal.AVRO, avro / json);
    results.ratio(Goal.PROTOBUF, protobuf / json);
  }

  /** Each benchmark's time in each round. They take turns, fork by fork. */
  private Map<String, double[]> alternate(String benchmarks) throws RunnerException {
    int rounds = quick ? 2 : 7;
    Map<String, double[]> times = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (RunResult result : new Runner(options(benchmarks).warmupIterations(5).build()).run()) {
        String name = result.getPrimaryResult().getLabel();
        times.computeIfAbsent(name, key -> new double[rounds])[round] = nanos(result);
      }
    }
    return times;
  }

  void others() throws RunnerException {
    ChainedOptionsBuilder segments = options("ClustererBenchmark.segment");
    if (quick) {
      report("", segments.param("dimension", "256").param("speakers", "16"));
    } else {
      report("", options("KernelBenchmark"));
      report(
          "scalar ",
          options("KernelBenchmark")
              .param("dimension", "256")
              .jvmArgs(HEAP.toArray(String[]::new)));
      report("", segments);
    }
    report("", options("CodecBenchmark"));
  }

  private void report(String prefix, ChainedOptionsBuilder options) throws RunnerException {
    for (RunResult result : new Runner(options.addProfiler(GCProfiler.class).build()).run()) {
      StringBuilder name = new StringBuilder(prefix + result.getPrimaryResult().getLabel());
      for (String key : result.getParams().getParamsKeys()) {
        name.append(' ').append(key).append('=').append(result.getParams().getParam(key));
      }
      results.figure(name + ", ns", nanos(result));
      // JMH also counts what is allocated off the clock.
      boolean drawsWindows = result.getParams().getOpsPerInvocation() == Panel.BATCH;
      results.figure(
          name + (drawsWindows ? ", with the making of its input" : "") + ", bytes allocated",
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
              .getStatistics()
              .getPercentile(50));
    }
  }

  private ChainedOptionsBuilder options(String benchmarks) {
    TimeValue iteration = TimeValue.milliseconds(quick ? 200 : 400);
    return new OptionsBuilder()
        .include(benchmarks)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .warmupIterations(3)
        .warmupTime(iteration)
        .measurementIterations(3)
        .measurementTime(iteration)
        .jvmArgs(Stream.concat(ChildJvm.OPTIONS.stream(), HEAP.stream()).toArray(String[]::new))
        .output(log.toString())
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static double nanos(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static double median(Map<String, double[]> times, String name) {
    return Results.median(Objects.requireNonNull(times.get(name)));
  }
}
