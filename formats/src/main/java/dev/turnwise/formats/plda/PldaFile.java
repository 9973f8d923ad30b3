package dev.turnwise.formats.plda;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.kaldi.KaldiInput;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.backend.FullPlda;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A PLDA as Kaldi, WeSpeaker and pyannote store it: a mean, a transform T after which the
 * within-speaker covariance is the identity, and the between-speaker variances ψ in that space.
 *
 * @param rootLength whether it was trained on embeddings of length √d; null if it does not say
 */
record PldaFile(FullPlda backend, @Nullable Boolean rootLength) {
  private static final String START = "<Plda>";
  private static final String END = "</Plda>";
  private static final String CURE =
      "give --plda Kaldi's, VBx's or WeSpeaker's plda, or pyannote's plda.npz";

  static PldaFile read(Location file) {
    try (InputStream in = file.open()) {
      byte[] head = InputFile.peek(in, 8);
      if (Npz.starts(head)) {
        return new PldaFile(
            of(NamedArrays.fromNpz(file, List.of("mu", "tr", "psi"), CURE), "tr"), null);
      }
      if (NamedArrays.startsHdf5(head)) {
        NamedArrays arrays =
            NamedArrays.fromHdf5(
                file,
                in,
                List.of("mu", "transform", "psi"),
                "if it is a transform, as --transform takes, " + CURE);
        // Before WeSpeaker stored this choice, it always normalized.
        return new PldaFile(of(arrays, "transform"), arrays.number("normalize_length", 1) != 0);
      }
      return new PldaFile(
          new String(head, ISO_8859_1).startsWith("\0B")
              ? readBinary(new KaldiInput(in, file), file)
              : readText(TextFile.open(in, file), file),
          null);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    } catch (IllegalArgumentException e) {
      throw unusable(file, e);
    }
  }

  private static FullPlda of(NamedArrays arrays, String transform) {
    return covariances(arrays.vector("mu"), arrays.matrix(transform), arrays.vector("psi"));
  }

  static BadInputException unusable(Location file, IllegalArgumentException cause) {
    return new BadInputException(
        file, cause.getMessage() + "; check that the file is whole and the right one", cause);
  }

  private static FullPlda readBinary(KaldiInput in, Location file) {
    if (!in.binaryMark() || !START.equals(in.token())) {
      throw notKaldi(file);
    }
    return covariances(in.vector(), in.matrix(), in.vector());
  }

  /** {@code <Plda> [ mean ] [ T, row by row ] [ ψ ] </Plda>}, on any number of lines. */
  private static FullPlda readText(TextFile text, Location file) {
    Line line = text.next();
    if (line == null || !line.text().startsWith(START)) {
      throw notKaldi(file);
    }
    List<double[]> parts = new ArrayList<>();
    DoubleStream.Builder part = DoubleStream.builder();
    for (; line != null; line = text.next()) {
      for (String word : line.fields()) {
        switch (word) {
          case START, END, "[" -> {}
          case "]" -> {
            parts.add(part.build().toArray());
            part = DoubleStream.builder();
          }
          default ->
              part.add(
                  KaldiArrays.number(word, line, "write the file again with ivector-copy-plda"));
        }
      }
    }
    int d = parts.isEmpty() ? 0 : parts.get(0).length;
    if (parts.size() != 3 || parts.get(1).length != (long) d * d) {
      throw new BadInputException(
          file,
          "lacks the mean, the square transform or psi: the file is cut short or damaged; copy or write it again");
    }
    return covariances(parts.get(0), NamedArrays.rows(parts.get(1), d, d), parts.get(2));
  }

  /** W = (TᵀT)⁻¹ and B = T⁻¹ diag(ψ) T⁻ᵀ. */
  private static FullPlda covariances(double[] mean, double[][] transform, double[] psi) {
    int d = mean.length;
    if (d == 0 || psi.length != d || transform.length != d || transform[0].length != d) {
      throw new IllegalArgumentException(
          "the mean, the transform and psi differ in dimension, or are empty");
    }
    DMatrixRMaj inverse = new DMatrixRMaj(transform);
    if (!CommonOps_DDRM.invert(inverse) || MatrixFeatures_DDRM.hasUncountable(inverse)) {
      throw new IllegalArgumentException("the transform is singular or holds a NaN");
    }
    if (!Arrays.stream(psi).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("psi holds a NaN or an infinity");
    }
    DMatrixRMaj scaled = inverse.copy();
    CommonOps_DDRM.multCols(scaled, psi);
    return new FullPlda(
        mean,
        CommonOps_DDRM.multTransB(scaled, inverse, null).get2DData(),
        CommonOps_DDRM.multTransB(inverse, inverse, null).get2DData());
  }

  private static BadInputException notKaldi(Location file) {
    return new BadInputException(
        file, "this is no PLDA: it does not start with " + START + "; " + CURE);
  }
}
