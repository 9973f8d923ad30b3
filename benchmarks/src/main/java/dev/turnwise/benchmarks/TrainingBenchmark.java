package dev.turnwise.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.turnwise.cli.Turnwise;
import dev.turnwise.formats.ModelFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Times {@code turnwise train} on a generated set of VoxCeleb2's size, in speaker order, against
 * one thread that only reads the file and sums its rows. Each training is a new JVM with a 1 GB
 * heap; the reading thread is warm, and the file is in the page cache for both. The goal leaves out
 * the start-up, which is what training on 200 rows takes; the ratio with it is a figure.
 */
final class TrainingBenchmark {
  private static final int ROWS = 1_092_009;
  private static final int SPEAKERS = 5_994;
  private static final int DIMENSION = 256;
  private static final int HEADER_BYTES = 128;
  private static final int BLOCK_ROWS = 128;

  /** The embeddings and their labels, as {@code .npy} files. */
  private record Data(Path embeddings, Path labels, long rows, long speakers) {}

  private TrainingBenchmark() {}

  /** Writes 1.2 GB into the folder, and deletes it. The tiny input shows what starting takes. */
  static void run(boolean quick, Path folder, Results results)
      throws IOException, InterruptedException {
    Data full = generate(folder, "full", ROWS, SPEAKERS);
    Data tiny = generate(folder, "tiny", 200, 10);
    int rounds = quick ? 2 : 9;
    double[][] seconds = new double[3][rounds];
    try {
      read(full);
      for (int round = 0; round < rounds; round++) {
        seconds[0][round] = train(full, folder);
        seconds[1][round] = train(tiny, folder);
        seconds[2][round] = read(full);
      }
    } finally {
      Files.delete(full.embeddings());
      Files.delete(full.labels());
    }
    double whole = results.figure("training, 1,092,009 rows, ms", 1e3 * Results.median(seconds[0]));
    double start =
        results.figure("training's start-up (200 rows), ms", 1e3 * Results.median(seconds[1]));
    double read =
        results.figure("reading and summing the rows, ms", 1e3 * Results.median(seconds[2]));
    results.figure("training with its start-up, against reading, times", whole / read);
    results.ratio(Goal.TRAINING, (whole - start) / read);
  }

  private static double train(Data data, Path folder) throws IOException, InterruptedException {
    Path model = folder.resolve("model.json");
    Path messages = folder.resolve("messages.txt");
    ProcessBuilder train =
        ChildJvm.of(
                List.of("-Xmx1g"),
                Turnwise.class,
                "train",
                data.embeddings().toString(),
                "--speakers=" + data.labels(),
                "--output=" + model)
            .redirectErrorStream(true)
            .redirectOutput(messages.toFile());
    long start = System.nanoTime();
    int status = train.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    Map<String, Long> counts = Map.of("embeddings", data.rows(), "speakers", data.speakers());
    if (status != 0 || !ModelFile.read(model).trainedOn().equals(counts)) {
      throw new IllegalStateException(
          "train failed, or missed rows: " + Files.readString(messages));
    }
    return seconds;
  }

  private static double read(Data data) throws IOException {
    long start = System.nanoTime();
    ByteBuffer block = block();
    float[] row = new float[DIMENSION];
    float[] sum = new float[DIMENSION];
    try (FileChannel in = FileChannel.open(data.embeddings()).position(HEADER_BYTES)) {
      while (in.read(block.clear()) > 0) {
        for (FloatBuffer rows = block.flip().asFloatBuffer(); rows.hasRemaining(); ) {
          rows.get(row);
          add(row, sum);
        }
      }
    }
    if (sum[0] == 0) {
      throw new IllegalStateException("nothing was summed");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void add(float[] row, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += row[i];
    }
  }

  /** Speakers and their noise are standard normal. Labels are as NumPy saves VoxCeleb's. */
  private static Data generate(Path folder, String name, int rows, int speakers)
      throws IOException {
    Data data =
        new Data(
            folder.resolve(name + ".npy"), folder.resolve(name + "-speakers.npy"), rows, speakers);
    SplittableRandom random = new SplittableRandom(1);
    double[] voice = new double[DIMENSION];
    ByteBuffer block = block();
    try (FileChannel embeddings = npy(data.embeddings(), "<f4", rows + ", " + DIMENSION);
        FileChannel labels = npy(data.labels(), "<U7", rows + ",")) {
      for (long speaker = 0; speaker < speakers; speaker++) {
        int count = (int) (rows * (speaker + 1) / speakers - rows * speaker / speakers);
        String label = String.format(Locale.ROOT, "id%05d", speaker);
        write(Charset.forName("UTF-32LE").encode(label.repeat(count)), labels);
        Arrays.setAll(voice, i -> random.nextGaussian());
        for (int row = 0; row < count; row++) {
          block.clear();
          Arrays.stream(voice)
              .forEach(value -> block.putFloat((float) (value + random.nextGaussian())));
          write(block.flip(), embeddings);
        }
      }
      // Or the kernel would still be writing while the clock runs.
      embeddings.force(false);
    }
    return data;
  }

  private static FileChannel npy(Path path, String dtype, String shape) throws IOException {
    String fields =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }".formatted(dtype, shape);
    String header = "\u0093NUMPY\1\0" + (char) (HEADER_BYTES - 10) + "\0" + fields;
    FileChannel file = FileChannel.open(path, CREATE_NEW, WRITE);
    write(ISO_8859_1.encode(header + " ".repeat(HEADER_BYTES - 1 - header.length()) + "\n"), file);
    return file;
  }

  private static void write(ByteBuffer bytes, FileChannel file) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  private static ByteBuffer block() {
    return ByteBuffer.allocateDirect(BLOCK_ROWS * DIMENSION * Float.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
