package dev.turnwise.cli.training;

import static java.util.stream.Collectors.joining;

import dev.turnwise.testing.EmbeddingBytes;
import dev.turnwise.testing.SimulatedVoices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Labelled embeddings of speakers who take turns, saved in the ways that {@code train} takes. */
final class Utterances {
  static final int ROWS = 600;
  static final int SPEAKERS = 7;
  static final int DIMENSION = 8;

  final float[][] rows = new float[ROWS][];
  private final Path folder;

  Utterances(Path folder) {
    this.folder = folder;
    SimulatedVoices voices = new SimulatedVoices(DIMENSION, 1);
    Arrays.setAll(rows, row -> voices.embedding(row / 3 % SPEAKERS));
  }

  static String speaker(int row) {
    return "id" + row / 3 % SPEAKERS;
  }

  static String id(int row) {
    return speaker(row) + "-" + row;
  }

  Path npy(String name, int from, int to) throws IOException {
    return save(name, EmbeddingBytes.npy(Arrays.copyOfRange(rows, from, to)));
  }

  Path npy() throws IOException {
    return npy("x.npy", 0, ROWS);
  }

  Path labels() throws IOException {
    return lines("labels.txt", Utterances::speaker);
  }

  Path lines(String name, IntFunction<String> line) throws IOException {
    return Files.write(folder.resolve(name), IntStream.range(0, ROWS).mapToObj(line).toList());
  }

  String values(int row) {
    return IntStream.range(0, rows[row].length)
        .mapToObj(i -> Float.toString(rows[row][i]))
        .collect(joining(","));
  }

  /** Writes {@code x.ark}, and returns its index. */
  Path scp(IntFunction<String> key) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    int[] offsets = new int[ROWS];
    for (int row = 0; row < ROWS; row++) {
      offsets[row] = archive.size() + key.apply(row).length() + 1;
      archive.writeBytes(EmbeddingBytes.kaldiVector(key.apply(row), rows[row]));
    }
    save("x.ark", archive.toByteArray());
    return lines("x.scp", row -> key.apply(row) + " x.ark:" + offsets[row]);
  }

  /** VoxCeleb's layout. */
  Path tree() throws IOException {
    for (int row = 0; row < ROWS; row++) {
      npy("tree/" + speaker(row) + "/video" + row % 2 + "/" + row + ".npy", row, row + 1);
    }
    return folder.resolve("tree");
  }

  Path save(String name, byte[] content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }
}
