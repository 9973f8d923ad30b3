package dev.turnwise.benchmarks;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.turnwise.audio.Extractor;
import dev.turnwise.audio.Windowing;
import dev.turnwise.cli.internal.audio.Cutting;
import dev.turnwise.cli.internal.audio.Extraction;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.input.AudioFiles;
import dev.turnwise.formats.input.Item;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.vector.Vectors;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * The processor time from a file to its segments, against that of ONNX Runtime alone, running the
 * two networks as often and on inputs of the same sizes. The ways alternate in one warm JVM.
 */
final class AudioBenchmark {
  private static final int RATE = 16_000;
  private static final int CHUNK = 512;
  private static final int WARM_UP_ROUNDS = 3;

  private final Path embedder;
  private final Path detector;

  private AudioBenchmark(Path embedder, Path detector) {
    this.embedder = embedder;
    this.detector = detector;
  }

  /** The folder holds WAV files of speech, Silero's detector and one other ONNX file. */
  static void run(Path folder, boolean quick, Path scratch, Results results) throws Exception {
    if (!Files.isDirectory(folder)) {
      System.err.println("  skipped: there is no folder " + folder + "; name one with --audio");
      return;
    }
    AudioBenchmark benchmark =
        new AudioBenchmark(
            largest(folder, "(?!silero).*\\.onnx"), largest(folder, "silero.*\\.onnx"));
    Path original = largest(folder, ".*\\.wav");
    Path stereo = scratch.resolve("stereo.wav");
    double seconds = writeAsCd(original, stereo);
    List<Segment> segments = benchmark.segments(original);

    int rounds = quick ? 5 : 15;
    double[][] times = new double[3][rounds];
    for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
      int slot = Math.max(0, round);
      times[0][slot] = processorSeconds(() -> benchmark.segments(original));
      times[1][slot] = processorSeconds(() -> benchmark.segments(stereo));
      times[2][slot] = processorSeconds(() -> benchmark.networksAlone(seconds, segments));
    }
    double[] medians = Stream.of(times).mapToDouble(Results::median).toArray();
    String unit = ", processor ms for a second of sound";
    results.figure(original.getFileName() + " to segments" + unit, 1e3 * medians[0] / seconds);
    results.figure("the same at 44.1 kHz in stereo" + unit, 1e3 * medians[1] / seconds);
    results.figure("the two networks alone" + unit, 1e3 * medians[2] / seconds);
    // Neighbours in time met the same machine.
    results.ratio(
        Goal.AUDIO,
        Results.median(
            IntStream.range(0, rounds).mapToDouble(i -> times[0][i] / times[2][i]).toArray()));
  }

  /** As the commands do it. */
  private List<Segment> segments(Path file) {
    List<Segment> segments = new ArrayList<>();
    new Extraction(
            AudioFiles.only(List.of(file.toString())),
            new Cutting(Windowing.DEFAULT, null),
            new Extractor(embedder, detector))
        .drain(
            item -> {
              if (item instanceof Item.Event event && event.event() instanceof Segment segment) {
                segments.add(segment);
              }
            });
    return segments;
  }

  /** Loads them too, as the other way does. */
  private int networksAlone(double seconds, List<Segment> segments) throws OrtException {
    OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      try (OrtSession voices = runtime.createSession(detector.toString(), options);
          OrtSession speakers = runtime.createSession(embedder.toString(), options);
          OnnxTensor chunk = noise(runtime, 1, 64 + CHUNK);
          OnnxTensor state = noise(runtime, 2, 1, 128);
          OnnxTensor rate = OnnxTensor.createTensor(runtime, (long) RATE)) {
        for (int i = 0; i < seconds * RATE / CHUNK; i++) {
          voices.run(Map.of("input", chunk, "state", state, "sr", rate)).close();
        }
        Map<Long, Long> windowsByFrames =
            segments.stream()
                .collect(
                    Collectors.groupingBy(
                        s -> (Math.round((s.end() - s.start()) * RATE) - 240) / 160,
                        Collectors.counting()));
        for (Map.Entry<Long, Long> size : windowsByFrames.entrySet()) {
          try (OnnxTensor frames = noise(runtime, 1, size.getKey(), 80)) {
            for (int i = 0; i < size.getValue(); i++) {
              speakers.run(Map.of(speakers.getInputNames().iterator().next(), frames)).close();
            }
          }
        }
      }
    }
    return segments.size();
  }

  private static OnnxTensor noise(OrtEnvironment runtime, long... shape) throws OrtException {
    int count = (int) LongStream.of(shape).reduce(1, Math::multiplyExact);
    float[] values = Vectors.rounded(new Random(0).doubles(count, -0.1, 0.1).toArray());
    return OnnxTensor.createTensor(runtime, FloatBuffer.wrap(values), shape);
  }

  /** Returns the seconds of sound. */
  private static double writeAsCd(Path from, Path to) throws Exception {
    AudioFormat cd = new AudioFormat(44_100, 16, 2, true, false);
    try (AudioInputStream in = AudioSystem.getAudioInputStream(from.toFile())) {
      AudioSystem.write(
          AudioSystem.getAudioInputStream(cd, in), AudioFileFormat.Type.WAVE, to.toFile());
      return in.getFrameLength() / (double) in.getFormat().getFrameRate();
    }
  }

  private static Path largest(Path folder, String name) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches(name))
          .max(Comparator.comparingLong(file -> file.toFile().length()))
          .orElseThrow(
              () ->
                  new BadInputException(
                      folder, "no file's name fits " + name + "; see docs/performance.md"));
    }
  }

  private static double processorSeconds(Callable<?> work) throws Exception {
    Duration before = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    work.call();
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().minus(before).toNanos()
        / 1e9;
  }
}
