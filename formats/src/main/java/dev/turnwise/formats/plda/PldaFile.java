package dev.turnwise.formats.plda;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.kaldi.KaldiInput;
import dev.turnwise.formats.numpy.Npz;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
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

/**
 * A PLDA as Kaldi and pyannote store it: a mean, a transform T after which the within-speaker
 * covariance is the identity, and the between-speaker variances ψ in that space.
 */
final class PldaFile {
  private static final String START = "<Plda>";
  private static final String END = "</Plda>";
  private static final String CURE = "give --plda Kaldi's or VBx's plda, or pyannote's plda.npz";

  private PldaFile() {}

  static FullPlda read(Location file) {
    try (InputStream in = file.open()) {
      byte[] head = InputFile.peek(in, 8);
      if (Npz.starts(head)) {
        NamedArrays arrays = NamedArrays.fromNpz(file, List.of("mu", "tr", "psi"), CURE);
        return covariances(arrays.vector("mu"), arrays.matrix("tr"), arrays.vector("psi"));
      }
      if (NamedArrays.startsHdf5(head)) {
        throw new BadInputException(file, "this is an HDF5 file, as --transform takes; " + CURE);
      }
      return new String(head, ISO_8859_1).startsWith("\0B")
          ? readBinary(new KaldiInput(in, file), file)
          : readText(TextFile.open(in, file), file);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    } catch (IllegalArgumentException e) {
      throw unusable(file, e);
    }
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
          default -> part.add(number(word, line));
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

  private static double number(String word, Line line) {
    if (!Numbers.isNumber(word)) {
      throw line.error(
          Line.quote(word) + " is not a number; write the file again with ivector-copy-plda");
    }
    return Numbers.parseDouble(word);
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
