package dev.turnwise.formats.plda;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.Preprocessing.Center;
import dev.turnwise.model.Preprocessing.Normalize;
import dev.turnwise.model.Preprocessing.Project;
import dev.turnwise.model.Preprocessing.Step;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.backend.FullPlda;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads another toolkit's PLDA as a model with {@code full-plda}. Files are told by content. */
public final class PldaImport {
  private final List<Step> steps = new ArrayList<>();

  /** Of the embeddings as they arrive; 0 until a file has shown it. */
  private int dimension;

  /** Whether the length is already as it should be. */
  private boolean normalized;

  private PldaImport() {}

  /**
   * Throws {@link BadInputException} for a file that is damaged or does not fit the other.
   *
   * @param plda Kaldi's {@code plda}, binary or text, WeSpeaker's, or pyannote's {@code plda.npz}
   * @param transform Kaldi's {@code transform.mat}, VBx's {@code transform.h5} or pyannote's {@code
   *     xvec_transform.npz}; without one, the model does only what the PLDA's file asks for
   */
  public static Model read(Location plda, @Nullable Location transform) {
    return read(null, transform, plda);
  }

  /** The steps of a Kaldi recipe, in their order. At least one must be given. */
  @Internal
  public static Model read(
      @Nullable Location mean, @Nullable Location transform, @Nullable Location plda) {
    PldaFile trained = plda == null ? null : PldaFile.read(plda);
    PldaImport recipe = new PldaImport();
    if (mean != null) {
      recipe.checked(mean, () -> recipe.subtract(mean));
    }
    if (transform != null) {
      recipe.checked(transform, () -> recipe.transform(transform));
    }
    if (trained == null) {
      return recipe.endingAtLength(1).build();
    }
    FullPlda backend = trained.backend();
    Location last = transform != null ? transform : mean;
    if (last == null) {
      recipe.dimension = backend.dimension();
    } else if (recipe.dimensionAfter() != backend.dimension()) {
      throw new BadInputException(
          last,
          "leads to %s dimensions, but %s has %s; give the files of one model%s"
              .formatted(
                  recipe.dimensionAfter(),
                  plda,
                  backend.dimension(),
                  transform == null ? ", with its --transform" : ""));
    }
    recipe.normalized |= !Objects.requireNonNullElse(trained.rootLength(), last != null);
    return recipe.endingAtLength(Math.sqrt(backend.dimension())).backend(backend).build();
  }

  /** Blames the file if its steps are unfit, or do not fit those before them. */
  private void checked(Location file, Runnable reading) {
    try {
      reading.run();
      Model.builder(dimension).preprocessing(new Preprocessing(steps)).build();
    } catch (IllegalArgumentException e) {
      throw PldaFile.unusable(file, e);
    }
  }

  private void subtract(Location file) {
    double[] mean = KaldiArrays.vector(file, "give --mean Kaldi's mean.vec, or one vector as .npy");
    dimension = mean.length;
    steps.add(new Center(Vectors.rounded(mean)));
  }

  private void transform(Location file) {
    TransformFile whole = TransformFile.read(file);
    if (whole == null) {
      project(KaldiArrays.matrix(file, TransformFile.CURE), file);
    } else if (steps.isEmpty()) {
      dimension = whole.inputDimension();
      steps.addAll(whole.steps());
      normalized = true;
    } else {
      throw new BadInputException(file, "this holds its own mean; leave out --mean");
    }
  }

  /** As Kaldi's {@code transform-vec}: a column beyond the embedding's values is an offset. */
  private void project(double[][] matrix, Location file) {
    int columns = matrix[0].length;
    if (dimension == 0) {
      // Kaldi's LDA always has an offset, and its whitening, which is square, has none.
      dimension = columns == matrix.length ? columns : columns - 1;
    }
    if (columns != dimension && columns != dimension + 1) {
      throw new BadInputException(
          file,
          "has %s columns, but the mean has %s values; give the files of one model"
              .formatted(columns, dimension));
    }
    steps.add(
        new Project(
            Arrays.stream(matrix)
                .map(row -> Vectors.rounded(Arrays.copyOf(row, dimension)))
                .toArray(float[][]::new)));
    if (columns > dimension) {
      steps.add(
          new Center(
              Vectors.rounded(
                  Arrays.stream(matrix).mapToDouble(row -> -row[dimension]).toArray())));
    }
  }

  private int dimensionAfter() {
    return new Preprocessing(steps).dimensionAfter(dimension);
  }

  private Model.Builder endingAtLength(double length) {
    if (!normalized) {
      steps.add(new Normalize(length));
    }
    return Model.builder(dimension).preprocessing(new Preprocessing(steps));
  }
}
