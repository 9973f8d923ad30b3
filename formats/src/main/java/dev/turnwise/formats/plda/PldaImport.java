package dev.turnwise.formats.plda;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.FullPlda;
import org.jspecify.annotations.Nullable;

/** Reads another toolkit's PLDA as a model with {@code full-plda}. Files are told by content. */
public final class PldaImport {
  private PldaImport() {}

  /**
   * Throws {@link BadInputException} for a file that is damaged or does not fit the other.
   *
   * @param plda Kaldi's {@code plda}, binary or text, or pyannote's {@code plda.npz}
   * @param transform VBx's {@code transform.h5} or pyannote's {@code xvec_transform.npz}; without
   *     one, the model does no preprocessing
   */
  public static Model read(Location plda, @Nullable Location transform) {
    FullPlda backend = PldaFile.read(plda);
    if (transform == null) {
      return Model.builder(backend.dimension())
          .preprocessing(Preprocessing.NONE)
          .backend(backend)
          .build();
    }
    TransformFile steps = TransformFile.read(transform);
    if (steps.outputDimension() != backend.dimension()) {
      throw new BadInputException(
          transform,
          "leads to %s dimensions, but %s has %s; give two files of one model"
              .formatted(steps.outputDimension(), plda, backend.dimension()));
    }
    try {
      return Model.builder(steps.inputDimension())
          .preprocessing(steps.preprocessing())
          .backend(backend)
          .build();
    } catch (IllegalArgumentException e) {
      throw PldaFile.unusable(transform, e);
    }
  }
}
