package dev.turnwise.formats.plda;

import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.model.Preprocessing.Center;
import dev.turnwise.model.Preprocessing.Normalize;
import dev.turnwise.model.Preprocessing.Project;
import dev.turnwise.model.Preprocessing.Step;
import dev.turnwise.model.vector.Vectors;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way from an extractor's embeddings into a PLDA's space, as VBx and pyannote store it.
 *
 * @param lda one column for each output dimension
 * @param rootLengths whether vectors are scaled to length √d, as pyannote does, and not to 1
 */
record TransformFile(double[] mean1, double[][] lda, double[] mean2, boolean rootLengths) {
  private static final List<String> ARRAYS = List.of("mean1", "lda", "mean2");
  static final String CURE =
      "give --transform Kaldi's transform.mat, VBx's transform.h5 or pyannote's xvec_transform.npz";

  /** Null for a file that is neither HDF5 nor an {@code .npz}. */
  static @Nullable TransformFile read(Location file) {
    try (InputStream in = file.open()) {
      byte[] head = InputFile.peek(in, 8);
      if (Npz.starts(head)) {
        return of(NamedArrays.fromNpz(file, ARRAYS, CURE), true);
      }
      return NamedArrays.startsHdf5(head)
          ? of(NamedArrays.fromHdf5(file, in, ARRAYS, CURE), false)
          : null;
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private static TransformFile of(NamedArrays arrays, boolean rootLengths) {
    return new TransformFile(
        arrays.vector("mean1"), arrays.matrix("lda"), arrays.vector("mean2"), rootLengths);
  }

  int inputDimension() {
    return lda.length;
  }

  private int outputDimension() {
    return lda[0].length;
  }

  List<Step> steps() {
    float[][] projection = new float[outputDimension()][inputDimension()];
    for (int out = 0; out < outputDimension(); out++) {
      for (int in = 0; in < inputDimension(); in++) {
        projection[out][in] = (float) lda[in][out];
      }
    }
    return List.of(
        new Center(Vectors.rounded(mean1)),
        normalize(inputDimension()),
        new Project(projection),
        new Center(Vectors.rounded(mean2)),
        normalize(outputDimension()));
  }

  private Normalize normalize(int dimension) {
    return new Normalize(rootLengths ? Math.sqrt(dimension) : 1);
  }
}
