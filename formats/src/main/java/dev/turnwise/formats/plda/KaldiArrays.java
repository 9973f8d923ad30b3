package dev.turnwise.formats.plda;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.kaldi.KaldiInput;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A vector or a matrix in a file of its own: in Kaldi's binary or text, or from NumPy. */
final class KaldiArrays {
  private KaldiArrays() {}

  static double[] vector(Location file, String cure) {
    double[][] rows = read(file, cure);
    if (rows.length > 1 && rows[0].length > 1) {
      throw new BadInputException(file, "this is a matrix, and not one vector; " + cure);
    }
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  static double[][] matrix(Location file, String cure) {
    double[][] rows = read(file, cure);
    if (rows.length == 1) {
      throw new BadInputException(file, "this is one vector, and not a matrix; " + cure);
    }
    return rows;
  }

  /** At least one row, and all of one length. */
  private static double[][] read(Location file, String cure) {
    double[][] rows;
    try (InputStream in = file.open()) {
      byte[] head = InputFile.peek(in, 8);
      String start = new String(head, ISO_8859_1);
      if (NpyHeader.starts(head)) {
        NpyArray array = NpyArray.open(in, file);
        double[] values = array.toDoubles();
        rows = NamedArrays.rows(values, (int) array.header().rows(), array.header().dimension());
      } else if (start.matches("(?s)\0B[FD][VM].*")) {
        KaldiInput binary = new KaldiInput(in, file);
        binary.binaryMark();
        rows = start.charAt(3) == 'V' ? new double[][] {binary.vector()} : binary.matrix();
      } else if (start.startsWith("\0B<") || start.startsWith("<")) {
        throw new BadInputException(file, "this is a PLDA or another of Kaldi's models; " + cure);
      } else {
        rows = readText(TextFile.open(in, file), cure);
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
    if (rows.length == 0 || rows[0].length == 0) {
      throw new BadInputException(file, "this holds no numbers; " + cure);
    }
    return rows;
  }

  /** A row on each line, perhaps between {@code [} and {@code ]}. */
  private static double[][] readText(TextFile text, String cure) {
    List<double[]> rows = new ArrayList<>();
    Line opened = null;
    for (Line next = text.next(); next != null; next = text.next()) {
      Line line = next.withoutComment();
      opened = line.text().contains("]") ? null : line.text().contains("[") ? line : opened;
      double[] row =
          new Line(line.file(), line.number(), line.text().replaceAll("[\\[\\]]|, ", " "))
              .fields().stream().mapToDouble(word -> number(word, line, cure)).toArray();
      if (row.length > 0 && !rows.isEmpty() && row.length != rows.get(0).length) {
        throw line.error(
            "the row has %s values, but the first has %s; copy or write the file again"
                .formatted(row.length, rows.get(0).length));
      }
      if (row.length > 0) {
        rows.add(row);
      }
    }
    if (opened != null) {
      throw opened.error("the [ is never closed: the file is cut short; copy or write it again");
    }
    return rows.toArray(double[][]::new);
  }

  static double number(String word, Line line, String cure) {
    try {
      return Numbers.parseDouble(word);
    } catch (NumberFormatException e) {
      throw line.error(Line.quote(word) + " is not a number; " + cure);
    }
  }
}
